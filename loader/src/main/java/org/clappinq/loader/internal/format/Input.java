package org.clappinq.loader.internal.format;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.clappinq.loader.Format;
import org.clappinq.loader.internal.delimited.DelimitedText;
import org.clappinq.loader.internal.text.Encoding;
import org.clappinq.loader.shared.Content;
import org.clappinq.loader.shared.Features;
import org.clappinq.loader.shared.Reading;
import org.jspecify.annotations.Nullable;

/** An opened input: unpacked, with its format told and a reader at its first row. */
public final class Input implements Closeable {
  private static final int FIRST_BYTES = 256;

  private final Workspace workspace;
  private final Features features;
  private final Reading reading;
  private final @Nullable Content content;

  private Input(
      Workspace workspace, Features features, Reading reading, @Nullable Content content) {
    this.workspace = workspace;
    this.features = features;
    this.reading = reading;
    this.content = content;
  }

  private interface Opening {
    Input open(Workspace workspace) throws IOException;
  }

  /** Opens a file, or a named pipe. */
  public static Input open(Path file, Reading reading) throws IOException {
    if (Files.isDirectory(file)) {
      throw reading.fault("it is a folder. Name one of its files");
    }
    return closingOnFailure(
        workspace ->
            Files.isRegularFile(file)
                ? unpack(Bundle.beside(file, workspace, reading), workspace)
                : stream(workspace.pipe(file, reading), workspace, reading));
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

  /** A track in delimited text is followed as it comes; all else is detected on a whole copy. */
  private static Input stream(InputStream stream, Workspace workspace, Reading reading)
      throws IOException {
    byte[] head = firstLine(stream);
    InputStream whole =
        new SequenceInputStream(new ByteArrayInputStream(head), new Unclosed(stream));
    if (reading.isTrack() && Signatures.startsDelimitedText(head, reading)) {
      Encoding encoding = Encoding.ofFirstLine(head, reading);
      return new Input(workspace, DelimitedText.follow(whole, encoding, reading), reading, null);
    }
    return unpack(Bundle.alone(workspace.copy(whole), reading), workspace);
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
    Content content = bundle.main();
    Format format = Signatures.formatOf(content, reading);
    Features features =
        switch (format) {
          case CSV -> DelimitedText.open(content, reading);
          case GEOJSON -> new GeoJsonFeatures(content, reading);
          case SHAPEFILE -> new ShapefileFeatures(bundle);
          case FLATGEOBUF -> new FlatGeobufFeatures(content, reading);
          case OSM -> new OsmFeatures(content, reading);
          case GPX -> new GpxFeatures(content, reading);
        };
    if (format != Format.CSV
        && (reading.hints().x() != null || reading.hints().geometry() != null)) {
      reading.notice(
          "The position's columns are chosen only for delimited text; this file has its own geometry.");
    }
    return new Input(workspace, features, reading, content);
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
    return content == null;
  }

  /** Returns how much has been read, from 0 to 1. */
  public double fraction() throws IOException {
    return content == null ? 0 : content.fraction();
  }

  @Override
  public void close() throws IOException {
    workspace.close();
  }

  /** A sequence of streams closes each at its end. */
  private static final class Unclosed extends FilterInputStream {
    Unclosed(InputStream stream) {
      super(stream);
    }

    @Override
    public void close() {}
  }
}
