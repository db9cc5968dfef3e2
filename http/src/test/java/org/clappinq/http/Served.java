package org.clappinq.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.clappinq.http.jetty.EndpointServer;

/** An endpoint on a free port of loopback, asked by the JDK's own client. */
public record Served(EndpointServer server) implements AutoCloseable {
  public static final InetSocketAddress ANY_PORT =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  public record Got(HttpResponse<byte[]> response) {
    public int status() {
      return response.statusCode();
    }

    public String header(String name) {
      return response.headers().firstValue(name).orElse(null);
    }

    public JsonNode json() throws IOException {
      return new ObjectMapper().readTree(response.body());
    }
  }

  public static Served start(Endpoint.Builder endpoint) throws IOException {
    return new Served(EndpointServer.start(endpoint.build(), ANY_PORT, null));
  }

  public URI url(String target) {
    return URI.create("http://127.0.0.1:" + server.port() + target);
  }

  public Got get(String target, String... headers) throws IOException, InterruptedException {
    return send("GET", target, headers);
  }

  public Got send(String method, String target, String... headers)
      throws IOException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(url(target)).method(method, HttpRequest.BodyPublishers.noBody());
    for (int i = 0; i < headers.length; i += 2) {
      request.header(headers[i], headers[i + 1]);
    }
    return new Got(CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofByteArray()));
  }

  @Override
  public void close() throws IOException {
    server.close();
  }
}
