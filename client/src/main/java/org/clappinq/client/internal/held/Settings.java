package org.clappinq.client.internal.held;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.clappinq.client.Exchange;
import org.clappinq.client.Filter;
import org.clappinq.client.shared.rule.Rule;

/** What a {@link MovingKnn.Builder} came to, with the policy's options folded into its rule. */
public record Settings(
    int k,
    double confidence,
    Optional<Filter> filter,
    Rule rule,
    double maxSpeed,
    Duration maxAge,
    Duration timeout,
    Optional<Executor> executor,
    Consumer<Exchange> listener) {}
