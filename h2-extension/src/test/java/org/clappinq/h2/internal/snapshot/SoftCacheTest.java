package org.clappinq.h2.internal.snapshot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SoftCacheTest {
  private final SoftCache<String> cache = new SoftCache<>(10, String::length);
  private final List<String> made = new ArrayList<>();

  private void ask(String... values) {
    for (String value : values) {
      String got =
          cache.get(
              value.charAt(0),
              value::equals,
              () -> {
                made.add(value);
                return value;
              });
      assertThat(got).isEqualTo(value);
    }
  }

  @Test
  void theLeastRecentlyUsedValueGoesWhenTheBudgetIsSpent() {
    ask("aaaa", "bbbb", "aaaa", "cccc", "aaaa", "bbbb");
    assertThat(made).containsExactly("aaaa", "bbbb", "cccc", "bbbb");
  }

  @Test
  void aValuePastTheBudgetIsNotKeptAndPushesNothingOut() {
    ask("aaaa", "much too large", "much too large", "aaaa");
    assertThat(made).containsExactly("aaaa", "much too large", "much too large");
  }

  @Test
  void anotherValueWithTheSameKeyIsNeverGiven() {
    ask("a1", "a2", "a2", "a1");
    assertThat(made).containsExactly("a1", "a2", "a1");
  }
}
