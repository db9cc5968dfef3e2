package org.clappinq.cli.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.clappinq.cli.terminal.Failure;

/** Finds out before the work, not after it, whether a file can take its result. */
public final class OutputFile {
  private OutputFile() {}

  /** Refuses a file that cannot be written, or that is one of the others that the command uses. */
  public static void check(String flag, Path file, List<Path> others) throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file) || file.equals(Path.of("-"))) {
      throw Failure.wrongCall(flag + " needs the name of a file, which " + file + " is not");
    }
    if (!Files.isDirectory(folder)) {
      throw Failure.fault(flag + ": there is no folder " + folder + "; create it first");
    }
    if (!Files.isWritable(Files.exists(file) ? file : folder)) {
      throw Failure.fault(flag + ": no permission to write " + file + "; choose another place");
    }
    for (Path other : others) {
      boolean same =
          (Files.exists(file) && Files.exists(other))
              ? Files.isSameFile(file, other)
              : file.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
      if (same) {
        throw Failure.wrongCall(flag + " would overwrite " + other + "; choose another name");
      }
    }
  }
}
