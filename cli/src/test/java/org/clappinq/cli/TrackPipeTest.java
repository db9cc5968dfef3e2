package org.clappinq.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.clappinq.cli.Cli.PLACES;
import static org.clappinq.cli.Cli.TRIP;
import static org.clappinq.cli.Cli.clappinq;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Path;
import java.sql.SQLException;
import org.h2.tools.Server;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TrackPipeTest {
  @TempDir static Path folder;
  private static Path db;

  @BeforeAll
  static void load() {
    db = folder.resolve("city");
    clappinq("load", PLACES, "--db", db, "--table", "poi").succeeded();
  }

  @Test
  void answersEachFixAsItComesAndEndsQuietlyWhenItsReaderLeaves() throws Exception {
    Process process = Cli.process("track", "-", "--db", db, "--table", "poi", "-k", 1).start();
    try (Writer fixes = process.outputWriter()) {
      BufferedReader answers = process.inputReader();
      fixes.append("lon,lat\n24.94,60.17\n").flush();
      assertThat(answers.readLine()).startsWith("FIX,");
      assertThat(answers.readLine()).startsWith("1,1,");
      fixes.append("24.941,60.17\n").flush();
      assertThat(answers.readLine()).startsWith("2,1,");

      answers.close();
      fixes.append("24.942,60.17\n").flush();
      assertThat(process.waitFor()).isZero();
      assertThat(process.errorReader().lines()).singleElement().asString().contains("SRID");
    } finally {
      process.destroy();
    }
  }

  @Test
  void finishesItsFilesWhenItsReaderLeaves() throws IOException {
    Pipe pipe = Pipe.open();
    pipe.source().close();
    try (OutputStream closed = Channels.newOutputStream(pipe.sink())) {
      assertThat(requests(new Cli().output(closed), "cut.csv"))
          .hasSameTextualContentAs(requests(new Cli(), "whole.csv"));
    }
  }

  private static Path requests(Cli cli, String name) {
    Path file = folder.resolve(name);
    cli.run(
            "track",
            TRIP,
            "--db",
            db,
            "--table=poi",
            "-k50",
            "--cloak=100",
            "--seed=1",
            "--requests",
            file)
        .succeeded();
    return file;
  }

  @Test
  void outlastsARestartOfItsServer() throws Exception {
    Server server = serve(0);
    int port = server.getPort();
    String url = "jdbc:h2:tcp://127.0.0.1:" + port + "/city";
    Process process =
        Cli.process("track", "-", "--url", url, "--table=poi", "-k1", "--cloak=50").start();
    try (Writer fixes = process.outputWriter()) {
      BufferedReader answers = process.inputReader();
      fixes.append("lon,lat,time\n24.90,60.17,2026-05-04T08:00:00Z\n").flush();
      answers.readLine();
      assertThat(answers.readLine()).matches("1,1,[^,]+,1.0,.*");

      server.stop();
      fixes.append("24.98,60.17,2026-05-04T08:10:00Z\n").flush();
      assertThat(answers.readLine()).matches("2,1,[^,]+,0.0,.*");

      server = serve(port);
      fixes.append("24.98,60.17,2026-05-04T08:20:00Z\n").close();
      assertThat(answers.readLine()).matches("3,1,[^,]+,1.0,.*");

      String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
      new Cli.Result(process.waitFor(), "", err).failed(1, "At fix 2", "At fix 3", "1 fix fell");
    } finally {
      process.destroy();
      server.stop();
    }
  }

  private static Server serve(int port) throws SQLException {
    return Server.createTcpServer("-tcpPort", "" + port, "-baseDir", folder.toString()).start();
  }
}
