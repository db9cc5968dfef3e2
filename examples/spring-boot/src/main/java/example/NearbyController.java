package example;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.clappinq.http.Endpoint;
import org.clappinq.http.Reply;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;

@Controller
class NearbyController {
  private final Endpoint endpoint;

  NearbyController(Endpoint endpoint) {
    this.endpoint = endpoint;
  }

  @GetMapping("/nearby/**")
  void answer(HttpServletRequest request, HttpServletResponse response) throws IOException {
    String path = request.getRequestURI().substring("/nearby".length());
    Reply reply = endpoint.call("GET", path, request.getQueryString(), request::getHeader).reply();
    response.setStatus(reply.status());
    reply.headers().forEach(response::setHeader);
    response.getOutputStream().write(reply.body());
  }
}
