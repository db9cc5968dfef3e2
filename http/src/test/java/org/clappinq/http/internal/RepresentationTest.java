package org.clappinq.http.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class RepresentationTest {
  private static boolean shrinks(byte[] bytes) {
    return new Representation("application/octet-stream", bytes).shrinks();
  }

  @Test
  void onlyWhatShrinksIsWorthGzip() {
    byte[] bytes = new byte[60_000];
    new Random(1).nextBytes(bytes);
    assertThat(shrinks(bytes)).isFalse();

    byte[] names = "Corner Cafe, Old Pharmacy, ".repeat(500).getBytes(UTF_8);
    System.arraycopy(names, 0, bytes, 40_000, names.length);
    assertThat(shrinks(bytes)).isTrue();
    assertThat(shrinks(new byte[2000])).isTrue();
    assertThat(shrinks(new byte[500])).isFalse();
  }
}
