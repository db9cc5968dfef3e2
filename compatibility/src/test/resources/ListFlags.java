import java.lang.reflect.Method;
import java.util.Locale;
import org.clappinq.cli.Main;
import org.clappinq.cli.terminal.Terminal;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Prints a line for each fact about the commands of whichever version is on the class path. */
public class ListFlags {
  public static void main(String[] args) throws ReflectiveOperationException {
    Method build = Main.class.getDeclaredMethod("commandLine", Terminal.class, String[].class);
    build.setAccessible(true);
    list((CommandLine) build.invoke(null, Terminal.system(), args));
  }

  private static void list(CommandLine command) {
    for (OptionSpec option : command.getCommandSpec().options()) {
      for (String name : option.names()) {
        list(command.getCommandName() + " " + name, option);
      }
    }
    for (PositionalParamSpec operand : command.getCommandSpec().positionalParameters()) {
      list(command.getCommandName() + " operand " + operand.index().min(), operand);
    }
    command.getSubcommands().values().forEach(ListFlags::list);
  }

  private static void list(String name, ArgSpec argument) {
    System.out.println(name + (argument.arity().max() == 0 ? " is a switch" : " takes a value"));
    if (argument.isMultiValue()) {
      System.out.println(name + " can be repeated");
    }
    if (argument.required()) {
      System.out.println(name + " is required");
    }
    if (argument.completionCandidates() != null) {
      for (String choice : argument.completionCandidates()) {
        System.out.println(name + " accepts " + choice.toUpperCase(Locale.ROOT));
      }
    }
  }
}
