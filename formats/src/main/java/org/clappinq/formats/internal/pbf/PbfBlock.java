package org.clappinq.formats.internal.pbf;

import crosby.binary.Osmformat.DenseNodes;
import crosby.binary.Osmformat.Node;
import crosby.binary.Osmformat.PrimitiveBlock;
import crosby.binary.Osmformat.PrimitiveGroup;
import crosby.binary.Osmformat.Relation;
import crosby.binary.Osmformat.Way;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongPredicate;
import org.clappinq.loader.InputException;
import org.clappinq.loader.shared.Reading;
import org.clappinq.loader.shared.Site;
import org.clappinq.loader.shared.osm.OsmDraft;
import org.clappinq.loader.shared.osm.OsmElement;
import org.jspecify.annotations.Nullable;

/** The elements of one block. Most ids and coordinates are stored as differences from the last. */
final class PbfBlock {
  private static final double NANODEGREES = 1e9;

  private final PrimitiveBlock block;
  private final Reading reading;
  private final @Nullable String[] strings;

  PbfBlock(PrimitiveBlock block, Reading reading) {
    this.block = block;
    this.reading = reading;
    strings = new String[block.getStringtable().getSCount()];
  }

  /** Returns which of the types that others refer to are here. */
  Set<OsmElement.Type> types() {
    Set<OsmElement.Type> types = EnumSet.noneOf(OsmElement.Type.class);
    for (PrimitiveGroup group : block.getPrimitivegroupList()) {
      if (group.hasDense()
          || group.getNodesCount() > 0
          || group.getWaysList().stream().anyMatch(way -> way.getLonCount() > 0)) {
        types.add(OsmElement.Type.NODE);
      }
      if (group.getWaysCount() > 0) {
        types.add(OsmElement.Type.WAY);
      }
    }
    return types;
  }

  List<OsmElement> tagged() throws InputException {
    List<OsmElement> elements = new ArrayList<>();
    for (PrimitiveGroup group : block.getPrimitivegroupList()) {
      addTaggedNodes(group.getDense(), elements);
      for (Node node : group.getNodesList()) {
        elements.add(
            OsmElement.node(
                node.getId(),
                0,
                tags(node.getKeysList(), node.getValsList()),
                site(node.getLon(), node.getLat())));
      }
      for (Way way : group.getWaysList()) {
        elements.add(
            OsmElement.way(way.getId(), tags(way.getKeysList(), way.getValsList()), nodes(way)));
      }
      for (Relation relation : group.getRelationsList()) {
        elements.add(relation(relation));
      }
    }
    return elements;
  }

  List<OsmElement> select(OsmElement.Type type, LongPredicate ids) {
    List<OsmElement> elements = new ArrayList<>();
    for (PrimitiveGroup group : block.getPrimitivegroupList()) {
      if (type == OsmElement.Type.NODE) {
        addNodes(group, ids, elements);
        group.getWaysList().forEach(way -> addCarriedNodes(way, ids, elements));
      } else {
        group.getWaysList().stream()
            .filter(way -> ids.test(way.getId()))
            .forEach(way -> elements.add(OsmElement.way(way.getId(), Map.of(), nodes(way))));
      }
    }
    return elements;
  }

  /** The nodes' keys and values are in one list, with a zero after each node's. */
  private void addTaggedNodes(DenseNodes nodes, List<OsmElement> elements) {
    long id = 0;
    long lon = 0;
    long lat = 0;
    for (int i = 0, next = 0; i < nodes.getIdCount() && nodes.getKeysValsCount() > 0; i++, next++) {
      id += nodes.getId(i);
      lon += nodes.getLon(i);
      lat += nodes.getLat(i);
      if (nodes.getKeysVals(next) != 0) {
        Map<String, String> tags = new LinkedHashMap<>();
        for (; nodes.getKeysVals(next) != 0; next += 2) {
          tags.put(string(nodes.getKeysVals(next)), string(nodes.getKeysVals(next + 1)));
        }
        elements.add(OsmElement.node(id, 0, tags, site(lon, lat)));
      }
    }
  }

  private void addNodes(PrimitiveGroup group, LongPredicate ids, List<OsmElement> elements) {
    DenseNodes nodes = group.getDense();
    long id = 0;
    long lon = 0;
    long lat = 0;
    for (int i = 0; i < nodes.getIdCount(); i++) {
      id += nodes.getId(i);
      lon += nodes.getLon(i);
      lat += nodes.getLat(i);
      if (ids.test(id)) {
        elements.add(OsmElement.node(id, 0, Map.of(), site(lon, lat)));
      }
    }
    for (Node node : group.getNodesList()) {
      if (ids.test(node.getId())) {
        elements.add(
            OsmElement.node(node.getId(), 0, Map.of(), site(node.getLon(), node.getLat())));
      }
    }
  }

  /** A way may carry its nodes' positions, and the file then lacks the nodes. */
  private void addCarriedNodes(Way way, LongPredicate ids, List<OsmElement> elements) {
    long id = 0;
    long lon = 0;
    long lat = 0;
    for (int i = 0; i < way.getLonCount(); i++) {
      id += way.getRefs(i);
      lon += way.getLon(i);
      lat += way.getLat(i);
      if (ids.test(id)) {
        elements.add(OsmElement.node(id, 0, Map.of(), site(lon, lat)));
      }
    }
  }

  private static long[] nodes(Way way) {
    long[] nodes = new long[way.getRefsCount()];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = (i == 0 ? 0 : nodes[i - 1]) + way.getRefs(i);
    }
    return nodes;
  }

  private OsmElement relation(Relation relation) throws InputException {
    OsmDraft draft = new OsmDraft(reading);
    long member = 0;
    for (int i = 0; i < relation.getMemidsCount(); i++) {
      member += relation.getMemids(i);
      if (relation.getTypes(i) == Relation.MemberType.WAY) {
        draft.way(member, string(relation.getRolesSid(i)));
      }
    }
    return draft.build(
        OsmElement.Type.RELATION,
        relation.getId(),
        0,
        tags(relation.getKeysList(), relation.getValsList()));
  }

  private Map<String, String> tags(List<Integer> keys, List<Integer> values) {
    Map<String, String> tags = new LinkedHashMap<>();
    for (int i = 0; i < keys.size(); i++) {
      tags.put(string(keys.get(i)), string(values.get(i)));
    }
    return tags;
  }

  /** Dividing, unlike multiplying by 1e-9, gives the very double that the decimals in XML do. */
  private Site site(long lon, long lat) {
    return new Site(
        (block.getLonOffset() + block.getGranularity() * lon) / NANODEGREES,
        (block.getLatOffset() + block.getGranularity() * lat) / NANODEGREES);
  }

  private String string(int index) {
    String string = strings[index];
    if (string == null) {
      string = block.getStringtable().getS(index).toStringUtf8();
      strings[index] = string;
    }
    return string;
  }
}
