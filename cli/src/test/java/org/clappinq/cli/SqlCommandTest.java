package org.clappinq.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.junit.jupiter.api.Test;

class SqlCommandTest {
  static Cli.Result sql(Cli cli, String... args) {
    Object[] call = new Object[args.length + 2];
    call[0] = "sql";
    call[1] = "--url=jdbc:h2:mem:";
    System.arraycopy(args, 0, call, 2, args.length);
    return cli.run(call);
  }

  @Test
  void runsAScriptFromStandardInput() {
    String script =
        """
        \ufeff-- a comment; with a semicolon
        CREATE TABLE t(a VARCHAR);
        INSERT INTO t VALUES 'x;y', 'Töölö';
        SELECT * FROM t; SELECT COUNT(*) n FROM t;
        -- the end
        """;

    Cli.Result result = sql(new Cli().input(script)).succeeded();

    assertThat(result.lines()).containsExactly("A", "\"x;y\"", "Töölö", "", "N", "2");
    assertThat(result.err()).isEqualToIgnoringNewLines("2 rows changed");
  }

  @Test
  void stopsAtAScriptsFirstErrorAndNamesTheStatement() {
    Cli.Result result = sql(new Cli(), "SELECT 1 a; SELECT * FROM nowhere; SELECT 2");

    result.failed(1, "statement 2", "NOWHERE", "SHOW TABLES");
    assertThat(result.lines()).containsExactly("A", "1");
  }

  @Test
  void refusesAScriptThatIsNotUtf8() {
    for (String start : new String[] {"", "-- long\n".repeat(5000)}) {
      byte[] script = (start + "SELECT 'Töölö'").getBytes(ISO_8859_1);
      sql(new Cli().input(new ByteArrayInputStream(script))).failed(1, "UTF-8");
    }
  }

  @Test
  void printsEveryKindOfValueWhole() {
    String query =
        """
        SELECT CAST(0.1 AS DOUBLE) + CAST(0.2 AS DOUBLE), CAST(12345678.5 AS DOUBLE), 1E3,
          CAST('Infinity' AS DECFLOAT), 9007199254740993, TRUE, NULL, '', X'cafe', ARRAY[1, NULL],
          CAST('long' AS CLOB), TIME '10:00:00.25', JSON '[1]',
          GEOMETRY 'POINT (0.12345678901234568 1E-20)', GEOMETRY 'POINT Z (1 2 3)'
        """;

    assertThat(sql(new Cli(), query).succeeded().lines())
        .last()
        .isEqualTo(
            "0.30000000000000004,12345678.5,1000,Infinity,9007199254740993,true,,\"\",cafe,"
                + "\"[1, NULL]\",long,10:00:00.25,[1],"
                + "POINT (0.12345678901234568 0.00000000000000000001),POINT Z(1 2 3)");
  }

  @Test
  void reportsAFullDisk() {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException("No space left on device");
          }
        };

    sql(new Cli().output(full), "SELECT 1").failed(1, "No space left");
  }

  @Test
  void endsQuietlyWhenItsReaderLeaves() throws Exception {
    Process process =
        Cli.process("sql", "--url=jdbc:h2:mem:", "SELECT * FROM SYSTEM_RANGE(1, 100000)").start();
    process.getInputStream().close();

    assertThat(process.getErrorStream()).isEmpty();
    assertThat(process.waitFor()).isZero();
  }

  @Test
  void aStatementThatClosesTheDatabaseSucceeds() {
    sql(new Cli(), "SHUTDOWN COMPACT").succeeded();
  }
}
