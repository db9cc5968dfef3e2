package org.clappinq.h2.internal.bulk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.clappinq.h2.internal.call.SqlCall;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.Page;
import org.h2.mvstore.rtree.Spatial;
import org.h2.mvstore.rtree.SpatialDataType;
import org.h2.value.Value;
import org.h2.value.ValueNull;
import org.h2.value.VersionedValue;

/** Packs boxes into the pages of an R-tree: every page is a tile of its parent. */
final class RTreeWriter extends TreeWriter<Spatial, Value> {
  /** Both leave a little room, so that H2 does not split a page at the first insert. */
  private static final int LEAF_ENTRIES = 32;

  private static final int CHILDREN = 40;

  /** Three levels, a few megabytes. */
  private static final int SUBTREE_ENTRIES = LEAF_ENTRIES * CHILDREN * CHILDREN;

  private final SqlCall call;

  RTreeWriter(SqlCall call, MVMap<Spatial, VersionedValue<Value>> map) {
    super(map);
    this.call = call;
  }

  /** Grafts the subtrees that hold some boxes, in an order that {@link #finish} can group. */
  void pack(EntryBoxes boxes) {
    int groups = groupsOf(groupsOf(boxes.size(), SUBTREE_ENTRIES), MAX_KEYS);
    boxes.tile(0, boxes.size(), groups);
    for (int group = 0; group < groups; group++) {
      int from = cut(0, boxes.size(), groups, group);
      int to = cut(0, boxes.size(), groups, group + 1);
      int parts = groupsOf(groupsOf(boxes.size(), groups), SUBTREE_ENTRIES);
      boxes.tile(from, to, parts);
      for (int i = 0; i < parts; i++) {
        call.checkCancelled();
        graft(subtree(boxes, cut(from, to, parts, i), cut(from, to, parts, i + 1)));
      }
    }
  }

  private Branch<Spatial, Value> subtree(EntryBoxes boxes, int from, int to) {
    if (to - from <= LEAF_ENTRIES) {
      return leaf(boxes, from, to);
    }
    int childEntries = to - from > LEAF_ENTRIES * CHILDREN ? LEAF_ENTRIES * CHILDREN : LEAF_ENTRIES;
    int parts = groupsOf(to - from, childEntries);
    boxes.tile(from, to, parts);
    List<Branch<Spatial, Value>> children = new ArrayList<>(parts);
    for (int i = 0; i < parts; i++) {
      children.add(subtree(boxes, cut(from, to, parts, i), cut(from, to, parts, i + 1)));
    }
    return node(children);
  }

  private Branch<Spatial, Value> leaf(EntryBoxes boxes, int from, int to) {
    Spatial[] keys = new Spatial[to - from];
    Arrays.setAll(keys, i -> boxes.key(from + i));
    VersionedValue<Value>[] values = map.getValueType().createStorage(keys.length);
    Arrays.fill(values, ValueNull.INSTANCE);
    return new Branch<>(bounds(keys), newLeaf(keys, values));
  }

  @Override
  Branch<Spatial, Value> node(List<Branch<Spatial, Value>> children) {
    Spatial[] keys = children.stream().map(Branch::key).toArray(Spatial[]::new);
    return new Branch<>(bounds(keys), newNode(keys, children));
  }

  private Spatial bounds(Spatial[] keys) {
    Spatial bounds = keys[0].clone(0);
    for (Spatial key : keys) {
      ((SpatialDataType) map.getKeyType()).increaseBounds(bounds, key);
    }
    return bounds;
  }

  @Override
  List<Branch<Spatial, Value>> branchesOf(Page<Spatial, VersionedValue<Value>> node) {
    List<Branch<Spatial, Value>> branches = new ArrayList<>();
    for (int i = 0; i < node.getKeyCount(); i++) {
      branches.add(new Branch<>(node.getKey(i), node.getChildPage(i)));
    }
    return branches;
  }
}
