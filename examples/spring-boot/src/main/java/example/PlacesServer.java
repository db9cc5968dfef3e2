package example;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.clappinq.client.Provider;
import org.clappinq.http.Endpoint;
import org.clappinq.http.Publication;
import org.clappinq.loader.Loader;
import org.clappinq.loader.Source;
import org.clappinq.migrations.Databases;
import org.clappinq.migrations.Migrations;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.context.annotation.Bean;

/** Keeps the file that --places names in an embedded database, and publishes it under /nearby. */
@SpringBootApplication
public class PlacesServer {
  public static void main(String[] args) {
    SpringApplication.run(PlacesServer.class, args);
  }

  /** Recovers from a crash and makes commits durable, so it must be the first and stay open. */
  @Bean
  Connection first(JdbcConnectionDetails login) throws SQLException {
    return Databases.open(login.getJdbcUrl(), login.getUsername(), login.getPassword());
  }

  @Bean
  Endpoint endpoint(Connection first, DataSource pool, @Value("${places}") Path places)
      throws IOException, SQLException {
    Migrations.install(first);
    Loader.of(Source.of(places)).replace().into(pool, "poi");
    Publication poi = Publication.of("poi", Provider.jdbc(pool, "poi")).filterColumns("category");
    return Endpoint.of(poi).build();
  }
}
