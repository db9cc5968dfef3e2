package org.clappinq.h2.internal.bulk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.Page;
import org.h2.value.Value;
import org.h2.value.VersionedValue;

/** Fills the empty B-tree of a table or an index from entries in ascending order. */
final class BTreeWriter<K, V extends Value> extends TreeWriter<K, V> {
  /** Leaves are grafted when they take this much of the heap, by H2's estimate. */
  private static final int SUBTREE_BYTES = 8 << 20;

  private final K[] keys;
  private final VersionedValue<V>[] values;
  private final long maxLeafBytes;
  private final List<Branch<K, V>> leaves = new ArrayList<>();
  private int size;
  private long leafBytes;
  private long subtreeBytes;

  BTreeWriter(MVMap<K, VersionedValue<V>> map) {
    super(map);
    keys = map.getKeyType().createStorage(MAX_KEYS);
    values = map.getValueType().createStorage(MAX_KEYS);
    maxLeafBytes = map.getStore().getMaxPageSize();
  }

  /** Adds an entry, whose key must be greater than all before it. */
  void add(K key, V value) {
    VersionedValue<V> entry = committed(value);
    int bytes = map.getKeyType().getMemory(key) + map.getValueType().getMemory(entry);
    if (size == MAX_KEYS || leafBytes + bytes > maxLeafBytes) {
      closeLeaf();
      if (subtreeBytes > SUBTREE_BYTES) {
        closeSubtree();
      }
    }
    keys[size] = key;
    values[size++] = entry;
    leafBytes += bytes;
    subtreeBytes += bytes;
  }

  /** Writes what is left. */
  void close() {
    closeLeaf();
    closeSubtree();
    finish();
  }

  private void closeLeaf() {
    if (size > 0) {
      leaves.add(
          new Branch<>(keys[0], newLeaf(Arrays.copyOf(keys, size), Arrays.copyOf(values, size))));
      size = 0;
      leafBytes = 0;
    }
  }

  private void closeSubtree() {
    if (!leaves.isEmpty()) {
      graft(treeOver(leaves));
      leaves.clear();
      subtreeBytes = 0;
    }
  }

  /** A node's keys lie between its children: each is the least key of the child to its right. */
  @Override
  Branch<K, V> node(List<Branch<K, V>> children) {
    K[] separators = map.getKeyType().createStorage(children.size() - 1);
    Arrays.setAll(separators, i -> children.get(i + 1).key());
    return new Branch<>(children.get(0).key(), newNode(separators, children));
  }

  @Override
  List<Branch<K, V>> branchesOf(Page<K, VersionedValue<V>> node) {
    List<Branch<K, V>> branches = new ArrayList<>();
    for (int i = 0; i <= node.getKeyCount(); i++) {
      // No node ever lists the key of the tree's first branch, so any will do there.
      branches.add(new Branch<>(node.getKey(Math.max(0, i - 1)), node.getChildPage(i)));
    }
    return branches;
  }
}
