package org.clappinq.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import org.clappinq.loader.InputException;
import org.clappinq.loader.Source;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DamagedFilesTest {
  private static final int TRIES = 30;

  private final Loads loads = new Loads();
  private final Random random = new Random(1);
  @TempDir private Path folder;

  private static byte[] whole(String name) throws Exception {
    try (InputStream in = Files.newInputStream(Loads.file(name))) {
      return (name.endsWith(".gz") ? new GZIPInputStream(in) : in).readAllBytes();
    }
  }

  private Source source(byte[] bytes) throws Exception {
    return Source.of(Files.write(folder.resolve("download"), bytes)).layer("shops");
  }

  /** No cut falls between two blocks of PBF, where nothing can show it. */
  @ParameterizedTest
  @ValueSource(strings = {"zstd.parquet", "town.gpkg.gz", "dense.osm.pbf", "shops.xlsx"})
  void aFileThatIsCutOffIsRefusedAndChangesNothing(String name) throws Exception {
    byte[] whole = whole(name);
    loads.load(source(whole));
    List<String> before = loads.rows("*");

    for (int i = 0; i < TRIES; i++) {
      Source cut =
          source(
              Arrays.copyOf(whole, i == 0 ? whole.length - 1 : random.nextInt(32, whole.length)));
      assertThatExceptionOfType(InputException.class)
          .isThrownBy(() -> loads.replace(cut))
          .withMessageContaining("cut short");
    }
    assertThat(loads.rows("*")).isEqualTo(before);
  }

  /** Not every byte is under a checksum, so some changes are another valid file. */
  @ParameterizedTest
  @ValueSource(
      strings = {"snappy.parquet", "zstd.parquet", "town.gpkg.gz", "plain.osm.pbf", "shops.xlsx"})
  void changedBytesGiveRowsOrOneLineButNoOtherFailure(String name) throws Exception {
    byte[] whole = whole(name);
    int refused = 0;

    for (int i = 0; i < TRIES; i++) {
      byte[] bytes = whole.clone();
      for (int changes = 1 + whole.length / 500; changes > 0; changes--) {
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      }
      try {
        loads.load(source(bytes));
      } catch (InputException refusal) {
        assertThat(refusal.getMessage()).contains("download").hasLineCount(1);
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }
}
