package org.clappinq.loader;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ForeignFormatsTest {
  static List<Arguments> starts() {
    return List.of(
        arguments("\16\20C\b\n\0\0\0.FIT\0\0", "FIT", "gpsbabel -i garmin_fit"),
        arguments("MsRcf\0\2\0\0\0", "GDB", "gpsbabel -i gdb"),
        arguments("\320\317\21\340\241\261\32\341", "XLS", "ogr2ogr"),
        arguments("<?xml version='1.0'?>\n<ogr:FeatureCollection xmlns:ogr='x'>", "GML", "ogr2ogr"),
        arguments("{\n\"type\":\"Topology\",\"objects\":{}}", "TopoJSON", "ogr2ogr"),
        arguments(
            "{\"features\":[{\"attributes\":{},\"geometry\":{\"x\":1,\"y\":2}}]}",
            "Esri",
            "ogr2ogr"),
        arguments("\377\340\4o5m2", "o5m", "osmium cat"),
        arguments("BZh91AY&SY", "bzip2", "bunzip2"),
        arguments(
            "version https://git-lfs.github.com/spec/v1\noid sha256:1\n", "LFS", "git lfs pull"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("starts")
  void isNamedWithAWayToReadIt(String start, String name, String command) {
    byte[] bytes = start.getBytes(ISO_8859_1);

    Parsed.assertRefused(Parsed.bytes(bytes), name, command);
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> Followed.of(Parsed.bytes(bytes)))
        .withMessageContainingAll(name, command);
  }
}
