package org.clappinq.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.clappinq.cli.demo.DemoCommand;
import org.clappinq.cli.serve.ServeCommand;
import org.clappinq.cli.terminal.Errors;
import org.clappinq.cli.terminal.Failure;
import org.clappinq.cli.terminal.Terminal;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code clappinq} command. */
@Command(
    name = "clappinq",
    synopsisSubcommandLabel = "COMMAND",
    description =
        "Finds the k nearest places at every fix of a trip, while the database sees only a few"
            + " rectangles.",
    footerHeading = "%nExample:%n",
    footer = {
      "  clappinq demo",
      "  clappinq load places.csv --db city --table poi",
      "  clappinq track trip.gpx --db city --table poi -k 3",
      "",
      "`clappinq COMMAND --help` explains a command."
    })
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main() {}

  /** Runs one command and exits with its code. */
  public static void main(String[] args) {
    // H2 would translate its messages, which we add to.
    Locale.setDefault(Locale.ROOT);
    System.exit(run(Terminal.system(), args));
  }

  /** Runs one command and returns its exit code: 0, 1 for a fault, or 2 for a wrong call. */
  public static int run(Terminal terminal, String... args) {
    try {
      int exitCode = commandLine(terminal, args).execute(args);
      if (exitCode == 0) {
        terminal.out().flush();
      }
      return exitCode;
    } catch (IOException | VirtualMachineError e) {
      return Errors.report(e, terminal);
    }
  }

  static CommandLine commandLine(Terminal terminal, String... args) {
    CommandLine root = new CommandLine(new Main());
    List<Object> commands =
        List.of(
            new DemoCommand(terminal),
            new LoadCommand(terminal),
            new SqlCommand(terminal),
            new TrackCommand(terminal),
            new AuditCommand(terminal),
            new ServeCommand(terminal));
    // Reading a command's options takes long enough to notice, so the others' are left unread.
    List<Object> named = commands.stream().filter(command -> isNamed(command, args)).toList();
    for (Object command : named.isEmpty() ? commands : named) {
      CommandLine subcommand = new CommandLine(command);
      subcommand
          .getCommandSpec()
          .usageMessage()
          .sortOptions(false)
          .abbreviateSynopsis(true)
          .footerHeading("%nExample:%n");
      root.addSubcommand(subcommand);
    }
    String version = Main.class.getPackage().getImplementationVersion();
    root.getCommandSpec().version("clappinq " + Objects.toString(version, "(unpackaged)"));
    return root.setOut(new PrintWriter(terminal.out()))
        .setColorScheme(CommandLine.Help.defaultColorScheme(Ansi.OFF))
        .setUsageHelpLongOptionsMaxWidth(24)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((e, given) -> wrongCall(e, terminal))
        .setExecutionExceptionHandler((e, command, parsed) -> Errors.report(e, terminal));
  }

  private static boolean isNamed(Object command, String... args) {
    return args.length > 0
        && command.getClass().getAnnotation(Command.class).name().equals(args[0]);
  }

  private static int wrongCall(ParameterException e, Terminal terminal) {
    CommandLine command = e.getCommandLine();
    if (command.getParseResult() != null && command.getParseResult().originalArgs().isEmpty()) {
      terminal.note(command.getUsageMessage().replace("\r", "").stripTrailing());
      return Failure.WRONG_CALL;
    }
    String remedy = "see `" + command.getCommandSpec().qualifiedName() + " --help`";
    if (e instanceof UnmatchedArgumentException unmatched
        && !unmatched.getSuggestions().isEmpty()) {
      remedy = "did you mean " + unmatched.getSuggestions().get(0) + "? If not, " + remedy;
    }
    return Errors.report(Failure.wrongCall(e.getMessage() + "; " + remedy), terminal);
  }
}
