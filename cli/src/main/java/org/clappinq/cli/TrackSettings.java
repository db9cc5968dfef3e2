package org.clappinq.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.clappinq.audit.attack.ClientSettings;
import org.clappinq.cli.database.DatabaseOptions;
import org.clappinq.cli.output.OutputFile;
import org.clappinq.cli.table.SearchedTable;
import org.clappinq.cli.terminal.Failure;
import org.clappinq.client.MovingKnn;
import org.clappinq.client.Policy;
import org.clappinq.client.shared.rule.Cut;
import org.clappinq.client.shared.rule.PaperRule;
import org.clappinq.client.shared.shadow.Shadow.Needs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The client's settings, which {@code track} and {@code audit} share. */
final class TrackSettings {
  /** What a call of release 1.0.0 is told, since its default stays. */
  static final String HINT = "Tip: --policy cells hides more, usually for fewer rows.";

  @Option(
      names = "--table",
      paramLabel = "NAME",
      required = true,
      description = "The table to search.")
  String table = "";

  @Option(
      names = "-k",
      paramLabel = "N",
      required = true,
      description = "How many neighbours each fix needs.")
  int k;

  @Option(
      names = "--confidence",
      paramLabel = "C",
      description =
          "Above 0 and at most 1 (default: 1, exact). The k-th neighbour is at most 1/C times as"
              + " far as the true one.")
  double confidence = 1;

  @Option(
      names = "--cloak",
      paramLabel = "SIDE",
      description = "A cloak's side, in metres or a planar table's units (default: 500).")
  double cloakSide = 500;

  @Option(
      names = "--where",
      paramLabel = "COL=VALUE",
      description = "Count only such rows. Repeat it to allow more values of that column.")
  private List<String> conditions = new ArrayList<>();

  @Mixin DeviceOptions device = new DeviceOptions();

  @Option(
      names = "--policy",
      paramLabel = "cells|hardened|paper",
      description =
          "How cloaks are chosen; cells hides the most. It is the default with --having, --within,"
              + " --columns, --row-budget, --state, --max-age or an HTTP URL. Otherwise that is"
              + " hardened, and audit adds paper.")
  private @Nullable Policy policy;

  @Option(
      names = "--row-budget",
      paramLabel = "N",
      description = "The rows that a cell may hold (default: 5000). More rows hide more.")
  private @Nullable Integer rowBudget;

  @Option(
      names = "--state",
      paramLabel = "FILE",
      description =
          "Go on from this file, if it exists, and save to it, so that no cell is asked for twice."
              + " It tells where you have been.")
  private @Nullable Path state;

  @Option(
      names = "--max-age",
      paramLabel = "SECONDS",
      description =
          "Fetch rows again once they are this old, by the fixes' times (default: never).")
  private @Nullable Long maxAge;

  @Option(
      names = "--ask-k",
      paramLabel = "N",
      description = "The k that paper asks for (default: twice k).")
  @Nullable Integer askK;

  @Option(
      names = "--ask-confidence",
      paramLabel = "C",
      description = "The confidence that paper asks for (default: 1).")
  @Nullable Double askConfidence;

  @Option(
      names = "--safe-distance",
      paramLabel = "D",
      description = "How near the known region's border paper asks again (default: 0.15 sides).")
  @Nullable Double safeDistance;

  @Option(
      names = "--max-speed",
      paramLabel = "V",
      description =
          "The top speed that the provider may know of, in metres or units per second. Each cloak"
              + " then lies within reach of the last.")
  double maxSpeed = Double.POSITIVE_INFINITY;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Repeat a run. Whoever knows it knows the policy's secrets.")
  @Nullable Long seed;

  /** Returns the policy that was named or that the call implies; none for a call of 1.0.0. */
  Optional<Policy> policy(DatabaseOptions database) {
    boolean recent =
        device.areUsed()
            || rowBudget != null
            || state != null
            || maxAge != null
            || database.httpUrl().isPresent();
    return Optional.ofNullable(policy == null && recent ? Policy.CELLS : policy);
  }

  Optional<Path> state() {
    return Optional.ofNullable(state);
  }

  /** Refuses a state file that would overwrite one of these files, and else adds it to them. */
  void reserveState(List<Path> taken) throws IOException {
    if (state != null) {
      OutputFile.check("--state", state, taken);
      taken.add(state);
    }
  }

  /** Returns a line for each option that will not do what it seems to under these policies. */
  List<String> caveats(List<Policy> policies) {
    List<String> lines = new ArrayList<>();
    if (!policies.contains(Policy.PAPER)
        && (askK != null || askConfidence != null || safeDistance != null)) {
      lines.add("--ask-k, --ask-confidence and --safe-distance count only with --policy paper.");
    }
    if (!policies.contains(Policy.CELLS) && rowBudget != null) {
      lines.add("--row-budget counts only with --policy cells.");
    }
    device
        .unlistedCondition()
        .map(
            name ->
                "All columns are fetched, since asking for " + name + " would hint at --having.")
        .ifPresent(lines::add);
    return lines;
  }

  /** Returns a client with these settings. A value that it refuses is a wrong call. */
  MovingKnn.Builder client(SearchedTable searched, Policy chosen) {
    MovingKnn.Builder client = searched.client().policy(chosen);
    set("-k", () -> client.k(k));
    set("--confidence", () -> client.confidence(confidence));
    set("--cloak", () -> client.cloakSide(cloakSide));
    set("--max-speed", () -> client.maxSpeed(maxSpeed));
    set("--ask-k", () -> Optional.ofNullable(askK).ifPresent(client::askK));
    set(
        "--ask-confidence",
        () -> Optional.ofNullable(askConfidence).ifPresent(client::askConfidence));
    set("--safe-distance", () -> Optional.ofNullable(safeDistance).ifPresent(client::safeDistance));
    set("--where", () -> filter(client));
    set("--row-budget", () -> Optional.ofNullable(rowBudget).ifPresent(client::rowBudget));
    set("--within", () -> Optional.ofNullable(device.within).ifPresent(client::within));
    set(
        "--max-age",
        () -> Optional.ofNullable(maxAge).map(Duration::ofSeconds).ifPresent(client::maxAge));
    if (chosen != Policy.CELLS && device.matching().isPresent()) {
      throw Failure.wrongCall(
          "--having needs --policy cells; or use --where, which the provider sees");
    }
    device.matching().ifPresent(client::matching);
    device.fetched().ifPresent(names -> client.columns(names.toArray(String[]::new)));
    Optional.ofNullable(seed).ifPresent(client::seed);
    return client;
  }

  /** Returns the settings as an attacker knows them. */
  ClientSettings clientSettings(Policy chosen) {
    PaperRule.Options paper = PaperRule.Options.DEFAULT;
    paper = askK == null ? paper : paper.withK(askK);
    paper = askConfidence == null ? paper : paper.withConfidence(askConfidence);
    paper = safeDistance == null ? paper : paper.withSafeDistance(safeDistance);
    Needs needs =
        new Needs(
            k,
            confidence,
            Objects.requireNonNullElse(device.within, Double.POSITIVE_INFINITY),
            device.matching(),
            cloakSide,
            Objects.requireNonNullElse(rowBudget, Cut.DEFAULT_ROW_BUDGET));
    return new ClientSettings(chosen, needs, paper, maxSpeed);
  }

  private static void set(String flag, Runnable setting) {
    try {
      setting.run();
    } catch (IllegalArgumentException e) {
      throw Failure.wrongCall(flag + ": " + e.getMessage());
    }
  }

  private void filter(MovingKnn.Builder client) {
    String column = null;
    List<String> values = new ArrayList<>();
    for (String condition : conditions) {
      String[] sides = condition.split("=", 2);
      if (sides.length < 2) {
        throw new IllegalArgumentException("write a column and a value, as in category=cafe");
      }
      if (column != null && !column.equalsIgnoreCase(sides[0].strip())) {
        throw new IllegalArgumentException("a search filters on one column; name the same in each");
      }
      column = sides[0].strip();
      values.add(sides[1]);
    }
    if (column != null) {
      client.where(column, values.toArray());
    }
  }
}
