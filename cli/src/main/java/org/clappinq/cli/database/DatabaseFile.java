package org.clappinq.cli.database;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.clappinq.cli.terminal.Failure;

/**
 * An H2 database on disk.
 *
 * @param name its path as the user gave it, less the extension that H2 adds
 */
public record DatabaseFile(Path name) {
  private static final String EXTENSION = ".mv.db";

  /** Takes the path with or without its extension, and refuses one that H2 would misread. */
  public DatabaseFile {
    String text = name.toString();
    if (text.endsWith(EXTENSION)) {
      text = text.substring(0, text.length() - EXTENSION.length());
      name = Path.of(text);
    }
    // A shell leaves the tilde in --db=~/city alone.
    if (name.startsWith("~")) {
      name = Path.of(System.getProperty("user.home") + text.substring(1));
    }
    if (text.startsWith("jdbc:")) {
      throw Failure.wrongCall("--db takes a path; give a JDBC URL with --url");
    }
    // In a URL, H2 reads what follows a semicolon as settings, and a backslash as a separator.
    for (Path part : name.toAbsolutePath().normalize()) {
      if (part.toString().contains(";") || part.toString().contains("\\")) {
        throw Failure.wrongCall(
            "H2 cannot keep a database under a path with ';' or '\\' in it, as in '"
                + part
                + "'; choose another path, or give settings with --url");
      }
    }
    if (text.isEmpty() || name.getFileName() == null || name.endsWith(".") || name.endsWith("..")) {
      throw Failure.wrongCall("--db needs a name for the database, as in --db city");
    }
  }

  /** Returns the file that holds the database. */
  public Path path() {
    return Path.of(name + EXTENSION);
  }

  /** Tests whether the database has been created. */
  public boolean exists() {
    return Files.exists(path());
  }

  /** Returns its JDBC URL, without settings. */
  public String url() {
    return "jdbc:h2:file:" + name.toAbsolutePath();
  }

  /** Removes the database, which must be closed. */
  public void delete() throws IOException {
    Files.deleteIfExists(path());
  }
}
