package org.clappinq.loader.internal.format;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.clappinq.loader.shared.Content;
import org.clappinq.loader.shared.Reading;

/** The files that one input has open. Its temporary copies vanish even if the process is killed. */
final class Workspace implements Closeable {
  private final List<Closeable> open = new ArrayList<>();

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

  Content copy(InputStream stream) throws IOException {
    FileChannel copy =
        keep(
            FileChannel.open(Files.createTempFile("clappinq", null), READ, WRITE, DELETE_ON_CLOSE));
    stream.transferTo(Channels.newOutputStream(copy));
    return new Content(copy.position(0));
  }

  private <T extends Closeable> T keep(T resource) {
    open.add(resource);
    return resource;
  }

  @Override
  public void close() throws IOException {
    for (Closeable resource : open) {
      resource.close();
    }
  }
}
