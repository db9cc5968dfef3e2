package org.clappinq.loader.internal.input;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import org.clappinq.loader.shared.Content;
import org.clappinq.loader.shared.Reading;

/** What one input has open, closed last first. Its temporary files vanish even on a kill. */
final class Workspace implements Closeable {
  private final Deque<Closeable> open = new ArrayDeque<>();

  Content file(Path file, Reading reading) throws IOException {
    try {
      return new Content(keep(FileChannel.open(file)));
    } catch (AccessDeniedException e) {
      throw reading.named(file.toString()).fault("you have no permission to read it");
    }
  }

  InputStream pipe(Path file, Reading reading) throws IOException {
    if (!Files.exists(file)) {
      throw reading.fault("there is no such file. Check its path");
    }
    return keep(Files.newInputStream(file));
  }

  FileChannel scratch() throws IOException {
    return keep(
        FileChannel.open(Files.createTempFile("clappinq", null), READ, WRITE, DELETE_ON_CLOSE));
  }

  Content copy(InputStream stream) throws IOException {
    FileChannel copy = scratch();
    stream.transferTo(Channels.newOutputStream(copy));
    return new Content(copy.position(0));
  }

  /** Unlike the others, this copy has a name, and so it stays if the process is killed outright. */
  Path namedCopy(InputStream stream) throws IOException {
    Path copy = Files.createTempFile("clappinq", null);
    copy.toFile().deleteOnExit();
    keep((Closeable) () -> Files.deleteIfExists(copy));
    try (OutputStream out = Files.newOutputStream(copy)) {
      stream.transferTo(out);
    }
    return copy;
  }

  <T extends Closeable> T keep(T resource) {
    open.push(resource);
    return resource;
  }

  @Override
  public void close() throws IOException {
    while (!open.isEmpty()) {
      open.pop().close();
    }
  }
}
