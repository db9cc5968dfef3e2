package org.clappinq.loader.internal.input;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.clappinq.loader.internal.format.Formats;
import org.clappinq.loader.shared.Features;
import org.clappinq.loader.shared.Reading;
import org.jspecify.annotations.Nullable;

/** An opened input: unpacked, with its format told and a reader at its first row. */
public final class Input implements Closeable {
  private static final int FIRST_BYTES = 256;

  private final Workspace workspace;
  private final Features features;
  private final Reading reading;
  private final @Nullable Bundle bundle;

  private Input(Workspace workspace, Features features, Reading reading, @Nullable Bundle bundle) {
    this.workspace = workspace;
    this.features = features;
    this.reading = reading;
    this.bundle = bundle;
  }

  private interface Opening {
    Input open(Workspace workspace) throws IOException;
  }

  /** Opens a file, a folder of parts or a named pipe. */
  public static Input open(Path file, Reading reading) throws IOException {
    return closingOnFailure(
        workspace -> {
          if (Files.isDirectory(file)) {
            return unpack(Bundle.ofFolder(file, workspace, reading), workspace);
          }
          return Files.isRegularFile(file)
              ? unpack(Bundle.ofFile(file, workspace, reading), workspace)
              : stream(workspace.pipe(file, reading), workspace, reading);
        });
  }

  /** Opens a stream, which stays the caller's to close. */
  public static Input open(InputStream stream, Reading reading) throws IOException {
    return closingOnFailure(workspace -> stream(stream, workspace, reading));
  }

  private static Input closingOnFailure(Opening opening) throws IOException {
    Workspace workspace = new Workspace();
    try {
      return opening.open(workspace);
    } catch (IOException | RuntimeException e) {
      workspace.close();
      throw e;
    }
  }

  /** A track in a format of lines is followed as it comes; all else is detected on a whole copy. */
  private static Input stream(InputStream stream, Workspace workspace, Reading reading)
      throws IOException {
    InputStream whole = new BufferedInputStream(new Borrowed(stream));
    whole.mark(FIRST_BYTES);
    byte[] line = firstLine(whole);
    whole.reset();
    Optional<Formats.LiveAdapter> follower =
        reading.isTrack() ? Formats.follower(line, reading) : Optional.empty();
    return follower.isPresent()
        ? new Input(workspace, follower.get().follow(whole, line, reading), reading, null)
        : unpack(new Bundle(workspace.copy(whole), workspace, reading), workspace);
  }

  private static byte[] firstLine(InputStream stream) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    boolean blank = true;
    for (int b = 0; line.size() < FIRST_BYTES && (blank || b != '\n'); ) {
      b = stream.read();
      if (b < 0) {
        break;
      }
      line.write(b);
      blank &= b <= ' ';
    }
    return line.toByteArray();
  }

  private static Input unpack(Bundle packed, Workspace workspace) throws IOException {
    Bundle bundle = Archives.unpack(packed, workspace);
    Reading reading = bundle.reading();
    Features features = Formats.open(bundle);
    if (!features.followsNamedColumns()
        && (reading.hints().x() != null || reading.hints().geometry() != null)) {
      reading.notice(
          "The position's columns are chosen only in a table of cells; this file has its own geometry.");
    }
    return new Input(workspace, features, reading, bundle);
  }

  /** Returns the rows. */
  public Features features() {
    return features;
  }

  /** Returns the reading, which is named after the file inside an archive. */
  public Reading reading() {
    return reading;
  }

  /** Returns whether this is a stream whose rows may still be on their way. */
  public boolean isLive() {
    return bundle == null;
  }

  /** Returns how much has been read, from 0 to 1. */
  public double fraction() throws IOException {
    return bundle == null ? 0 : bundle.fraction();
  }

  @Override
  public void close() throws IOException {
    workspace.close();
  }

  /** A stream that stays the caller's to close. */
  private static final class Borrowed extends FilterInputStream {
    Borrowed(InputStream stream) {
      super(stream);
    }

    /** Java asks a named pipe for its position to answer this, and fails. */
    @Override
    public int available() {
      try {
        return super.available();
      } catch (IOException cannotTell) {
        return 0;
      }
    }

    @Override
    public void close() {}
  }
}
