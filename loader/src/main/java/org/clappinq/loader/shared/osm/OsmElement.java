package org.clappinq.loader.shared.osm;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.clappinq.loader.shared.Site;
import org.jspecify.annotations.Nullable;

/**
 * A node, a way or a relation.
 *
 * @param line where it starts in a text, else 0
 * @param tags its own map, which whoever receives the element may change
 * @param parts a way's nodes, or a relation's ways other than its holes
 * @param holes a relation's ways in the role "inner"
 * @param site a node's position, or the centre or the shape that a file gives the others itself
 */
@SuppressWarnings("ArrayRecordComponent") // Millions of ids, and elements are never compared.
public record OsmElement(
    Type type,
    long id,
    long line,
    Map<String, String> tags,
    long[] parts,
    long[] holes,
    @Nullable Site site) {
  /** The id of an element whose file gives it none. */
  public static final long NO_ID = Long.MIN_VALUE;

  private static final long[] NONE = {};

  /** Each has ids of its own. */
  public enum Type {
    NODE,
    WAY,
    RELATION;

    private final String word = name().toLowerCase(Locale.ROOT);

    /** Returns the type that OSM's formats mean by a word. */
    public static Optional<Type> called(String word) {
      return switch (word) {
        case "node" -> Optional.of(NODE);
        case "way" -> Optional.of(WAY);
        case "relation" -> Optional.of(RELATION);
        default -> Optional.empty();
      };
    }

    /** Returns OSM's word for it. */
    public String word() {
      return word;
    }
  }

  /** Creates a node. */
  public static OsmElement node(long id, long line, Map<String, String> tags, @Nullable Site site) {
    return new OsmElement(Type.NODE, id, line, tags, NONE, NONE, site);
  }

  /** Creates a way that only names its nodes. */
  public static OsmElement way(long id, Map<String, String> tags, long[] nodes) {
    return new OsmElement(Type.WAY, id, 0, tags, nodes, NONE, null);
  }
}
