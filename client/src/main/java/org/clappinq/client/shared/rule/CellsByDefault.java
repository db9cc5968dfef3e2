package org.clappinq.client.shared.rule;

/** Marks a provider that no program of release 1.0.0 can have, so its default policy is cells. */
public interface CellsByDefault {}
