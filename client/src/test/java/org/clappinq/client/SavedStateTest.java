package org.clappinq.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.testing.Points;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A client that is closed and opened again. */
class SavedStateTest {
  private static final Fix FIX = Fix.xy(1500, 1500, Ride.START);

  private final Random random = new Random(9);
  private final List<double[]> places = Points.uniform(random, 2000, 3000);
  private final CellProvider provider = new CellProvider(Metric.PLANE, places);

  private MovingKnn.Builder client() {
    return MovingKnn.over(provider).rowBudget(40).cloakSide(25).k(3).where("category", "cafe", 7);
  }

  private static byte[] saved(MovingKnn client) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    client.save(out);
    return out.toByteArray();
  }

  private static MovingKnn restored(MovingKnn.Builder builder, byte[] state) throws IOException {
    return builder.restore(new ByteArrayInputStream(state)).open();
  }

  private static byte[] savedAfterAFix(MovingKnn.Builder builder) throws IOException {
    MovingKnn client = builder.open();
    client.update(FIX);
    return saved(client);
  }

  /** Returns each request with the time of its fix. */
  private List<String> requests(MovingKnn.Builder builder, byte[] state, int restartEvery)
      throws IOException {
    List<String> sent = new ArrayList<>();
    builder.listener(
        exchange -> sent.add(exchange.time() + " " + exchange.request() + exchange.degradation()));
    MovingKnn client = restored(builder, state);
    List<double[]> trip = Ride.line(1500, 2900, 1500);
    for (int i = 1; i < trip.size(); i++) {
      client = i % restartEvery == 0 ? restored(builder, saved(client)) : client;
      assertThat(
              client
                  .update(Fix.xy(trip.get(i)[0], trip.get(i)[1], Ride.START.plusSeconds(i)))
                  .proven())
          .isTrue();
    }
    return sent;
  }

  @ParameterizedTest
  @EnumSource
  void restartsChangeNoRequest(Policy policy) throws IOException {
    MovingKnn.Builder builder =
        client().policy(policy).maxSpeed(12).maxAge(Duration.ofSeconds(100));
    if (policy != Policy.CELLS) {
      builder.seed(5);
    }
    byte[] start = savedAfterAFix(builder);

    assertThat(requests(builder, start, 9))
        .hasSizeGreaterThan(3)
        .isEqualTo(requests(builder, start, 9999));
  }

  @Test
  void aRestoredClientOpensAndAnswersWithNoNetwork() throws IOException {
    MovingKnn first = client().open();
    first.prefetch(new Cloak(1000, 1000, 2000, 2000));
    Provider offline =
        new CellProvider(Metric.PLANE, List.of()) {
          @Override
          public ReferenceSystem describe() {
            throw new UncheckedIOException(new IOException("no network"));
          }
        };

    Update update =
        restored(
                MovingKnn.over(offline)
                    .rowBudget(40)
                    .cloakSide(25)
                    .k(3)
                    .where("category", "cafe", 7),
                saved(first))
            .update(FIX);

    assertThat(update.proven()).isTrue();
    assertThat(update.requested()).isFalse();
    assertThat(update.neighbors()).isEqualTo(first.update(FIX).neighbors());
  }

  @Test
  void aCloakThatWasNotAnsweredIsSentAsItWas() throws IOException {
    provider.down = true;
    byte[] state = savedAfterAFix(client().policy(Policy.PAPER));
    provider.down = false;

    restored(client().policy(Policy.PAPER), state).update(FIX);

    assertThat(provider.seen).hasSize(2).containsOnly(provider.seen.get(0));
  }

  /**
   * The file is never made again. It was saved on this lattice with the seed 1, after a prefetch of
   * 300..500 squared under a filter, and then with none a ride from (100, 900) to (600, 900) and a
   * jump to (1500, 100) that the provider did not answer.
   */
  @Test
  void aStateOfVersion1StillOpensWhole() throws IOException {
    List<double[]> lattice =
        IntStream.range(0, 400).mapToObj(i -> new double[] {i % 20 * 83, i / 20 * 71}).toList();
    CellProvider source = new CellProvider(Metric.PLANE, lattice);
    MovingKnn.Builder builder = MovingKnn.over(source).rowBudget(20).cloakSide(25);
    try (InputStream in = getClass().getResourceAsStream("version-1.state")) {
      builder.restore(in);
    }

    Ride ride = new Ride(builder, lattice, 3, 1).prove(Ride.line(100, 600, 900));
    ride.client.change(settings -> settings.where("category", "cafe", 7));
    ride.prove(Ride.line(300, 500, 300));

    assertThat(source.summaries).hasValue(0);
    assertThat(ride.exchanges)
        .singleElement()
        .matches(unanswered -> unanswered.request().cloak().minX() > 1000)
        .matches(unanswered -> unanswered.degradation().equals(Optional.of(Degradation.JUMP)));
  }

  @Test
  void aFileIsItsOwnersAloneAndLeavesNothingBeside(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("state");
    MovingKnn client = client().restore(file).open();
    client.update(FIX);
    Files.writeString(file, "readable by all");

    client.save(file);

    assertThat(folder.toFile().list()).containsExactly("state");
    if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
          .isEqualTo("rw-------");
    }
    assertThat(client().restore(file).open().update(FIX).requested()).isFalse();
    assertThatIOException()
        .isThrownBy(() -> client.save(folder))
        .withMessageContaining("no plain file");
  }

  @Test
  void anotherTablesStateIsRefused() throws IOException, SQLException {
    String table = PlacesDatabase.table(0, places.subList(0, 9));
    String other = PlacesDatabase.table(0, places.subList(0, 9));
    byte[] state = savedAfterAFix(MovingKnn.over(PlacesDatabase.POOL, table));

    assertThatIllegalArgumentException()
        .isThrownBy(() -> restored(MovingKnn.over(PlacesDatabase.POOL, other), state))
        .withMessageContainingAll("another table", table.toUpperCase(Locale.ROOT));
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> restored(MovingKnn.over(new MemoryProvider(Metric.SPHERE, List.of())), state))
        .withMessageContainingAll("another table", "4326");
  }

  @Test
  void aDamagedStateIsRefusedAndAForgedOneBreaksNothingElse() throws IOException {
    byte[] good = savedAfterAFix(client());
    for (int i = 0; i < 300; i++) {
      byte[] bad = good.clone();
      int at =
          i < 100
              ? i
              : i < 200 ? good.length - 1 - random.nextInt(60) : random.nextInt(good.length);
      bad[at] ^= (byte) (1 + random.nextInt(255));
      assertThatIOException()
          .isThrownBy(() -> restored(client(), bad))
          .withMessageContaining("damaged");
      assertThatIOException()
          .isThrownBy(() -> restored(client(), Arrays.copyOf(good, at)))
          .withMessageContaining("cut off");

      CRC32 crc = new CRC32();
      crc.update(bad, 9, bad.length - 13);
      ByteBuffer.wrap(bad).putInt(bad.length - 4, (int) crc.getValue());
      try {
        restored(client(), bad).close();
      } catch (IOException | IllegalArgumentException e) {
        assertThat(e).hasMessageContaining("saved state");
      }
    }
  }
}
