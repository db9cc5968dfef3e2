package org.clappinq.loader.shared.osm;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.clappinq.loader.shared.InputFile;
import org.clappinq.loader.shared.Site;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutlinesTest {
  private final List<FileChannel> scratches = new ArrayList<>();
  @TempDir private Path folder;

  private record InMemory(List<OsmElement> elements) implements OsmText {
    @Override
    public Pass all() {
      return new ArrayDeque<>(elements)::poll;
    }

    @Override
    public String description() {
      return "";
    }
  }

  /** Outlines ask their input for nothing but scratch files. */
  private InputFile input() {
    return (InputFile)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {InputFile.class},
            (proxy, method, arguments) -> {
              scratches.add(
                  FileChannel.open(Files.createTempFile(folder, null, null), READ, WRITE));
              return scratches.get(scratches.size() - 1);
            });
  }

  @AfterEach
  void close() throws IOException {
    for (FileChannel scratch : scratches) {
      scratch.close();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 17, 1_000_000})
  void everyWayGetsItsOwnNodesHoweverSmallTheHeap(int batchNodes) throws IOException {
    Random random = new Random(batchNodes);
    List<OsmElement> nodes = new ArrayList<>();
    for (long id = -80; id < 80; id++) {
      nodes.add(OsmElement.node(id, 0, Map.of(), new Site(2 * id, id)));
    }
    Collections.shuffle(nodes, random);
    Outlines outlines = new Outlines(input(), new InMemory(nodes), batchNodes);
    List<long[]> ways = new ArrayList<>();
    for (int id = 0; id < 50; id++) {
      ways.add(random.longs(2 + random.nextInt(9), -80, 80).toArray());
      outlines.add(OsmElement.way(id, Map.of("leisure", "track"), ways.get(id)));
    }

    OsmFile.Pass pass = outlines.assemble();

    for (long[] way : ways) {
      assertThat(pass.next().site().shape().getCoordinates())
          .extracting(vertex -> (long) vertex.y)
          .isEqualTo(LongStream.of(way).boxed().toList());
    }
    assertThat(pass.next()).isNull();
  }
}
