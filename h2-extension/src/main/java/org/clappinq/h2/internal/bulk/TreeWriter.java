package org.clappinq.h2.internal.bulk;

import java.util.ArrayList;
import java.util.List;
import org.clappinq.h2.internal.series.WriteAccess;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.Page;
import org.h2.value.Value;
import org.h2.value.VersionedValue;

/**
 * Fills one of H2's maps bottom-up with committed entries, writing each page once.
 *
 * <p>H2 saves, and then lets go of, only those pages that a root leads to. So finished subtrees are
 * grafted on a flat, temporary root, whose branches {@link #finish} groups at the end. A grafted
 * page is never kept here, because H2's compaction may put a copy in its place at any time.
 */
abstract class TreeWriter<K, V> {
  /** H2 splits a page with more keys. */
  static final int MAX_KEYS = 48;

  /** A page, and the key under which its parent lists it. */
  record Branch<K, V>(K key, Page<K, VersionedValue<V>> page) {}

  final MVMap<K, VersionedValue<V>> map;
  private final List<Branch<K, V>> ungrafted = new ArrayList<>();
  private long unsavedMemory;

  TreeWriter(MVMap<K, VersionedValue<V>> map) {
    this.map = map;
  }

  /** Returns a new node over some branches. */
  abstract Branch<K, V> node(List<Branch<K, V>> children);

  /** Returns the branches of a node that {@link #node} made. */
  abstract List<Branch<K, V>> branchesOf(Page<K, VersionedValue<V>> node);

  /** Returns a value as H2 stores it once its transaction is over. */
  @SuppressWarnings("unchecked") // Each of H2's values is its own committed version.
  static <V extends Value> VersionedValue<V> committed(V value) {
    return (VersionedValue<V>) (VersionedValue<?>) value;
  }

  final Page<K, VersionedValue<V>> newLeaf(K[] keys, VersionedValue<V>[] values) {
    return counted(WriteAccess.leaf(map, keys, values));
  }

  /** Returns a new node; slots beyond the children stay empty, as an R-tree's last one must. */
  final Page<K, VersionedValue<V>> newNode(K[] keys, List<Branch<K, V>> children) {
    Page.PageReference<K, VersionedValue<V>>[] slots = Page.createRefStorage(keys.length + 1);
    slots[keys.length] = Page.PageReference.empty();
    long entries = 0;
    for (int i = 0; i < children.size(); i++) {
      slots[i] = new Page.PageReference<>(children.get(i).page());
      entries += children.get(i).page().getTotalCount();
    }
    return counted(Page.createNode(map, keys, slots, entries, 0));
  }

  private Page<K, VersionedValue<V>> counted(Page<K, VersionedValue<V>> page) {
    unsavedMemory += page.getMemory();
    return page;
  }

  /** Adds a subtree after all others, and lets H2 save it on its own thread. */
  final void graft(Branch<K, V> subtree) {
    ungrafted.add(subtree);
    // A node needs two children, so the first subtree waits for the second.
    if (ungrafted.size() > 1 || !map.isEmpty()) {
      WriteAccess.replaceRoot(map, (root, version) -> node(takeBranches(root, version)).page());
      save();
    }
  }

  /** Gives the map its final root. */
  final void finish() {
    if (!ungrafted.isEmpty() || !map.isEmpty()) {
      WriteAccess.replaceRoot(map, (root, version) -> treeOver(takeBranches(root, version)).page());
      save();
    }
  }

  private List<Branch<K, V>> takeBranches(Page<K, VersionedValue<V>> root, long version) {
    List<Branch<K, V>> branches = new ArrayList<>();
    if (!root.isLeaf()) {
      branches.addAll(branchesOf(root));
      root.removePage(version);
    }
    branches.addAll(ungrafted);
    ungrafted.clear();
    return branches;
  }

  /** Returns the lowest tree over some branches, with nodes that are equally full. */
  final Branch<K, V> treeOver(List<Branch<K, V>> branches) {
    if (branches.size() == 1) {
      return branches.get(0);
    }
    int groups = groupsOf(branches.size(), MAX_KEYS);
    List<Branch<K, V>> parents = new ArrayList<>(groups);
    for (int i = 0; i < groups; i++) {
      int from = cut(0, branches.size(), groups, i);
      parents.add(node(branches.subList(from, cut(0, branches.size(), groups, i + 1))));
    }
    return treeOver(parents);
  }

  /** Returns how many groups of at most {@code size} it takes to hold {@code count} things. */
  static int groupsOf(int count, int size) {
    return (count + size - 1) / size;
  }

  /** Returns where part {@code i} starts when a range is cut into equal parts. */
  static int cut(int from, int to, int parts, int i) {
    return from + (int) ((long) (to - from) * i / parts);
  }

  /** Tells the store of the new pages, and waits for it only when it has fallen far behind. */
  private void save() {
    MVStore store = map.getStore();
    if (unsavedMemory > 0) {
      store.registerUnsavedMemory((int) Math.min(unsavedMemory, Integer.MAX_VALUE / 8));
      unsavedMemory = 0;
      if (store.getUnsavedMemory() > 2L * store.getAutoCommitMemory()) {
        store.commit();
      } else if (store.getUnsavedMemory() > store.getAutoCommitMemory() / 4) {
        store.tryCommit();
      }
    }
  }
}
