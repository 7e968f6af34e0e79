package org.superiorize.experiments.scan.read;

import com.google.common.base.Throwables;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.util.concurrent.ExecutionError;
import com.google.common.util.concurrent.UncheckedExecutionException;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.function.IntFunction;

/** Keeps the rows that were read last while there is memory to spare, since steadying a row needs its neighbours. Thread-safe. */
public final class RecentRows<T> {
    private final Cache<Integer, T> rows;

    public RecentRows(int most) {
        rows = CacheBuilder.newBuilder()
                .concurrencyLevel(1)
                .maximumSize(most)
                .softValues()
                .build();
    }

    /** A row, which is read unless it is here. */
    public T get(int row, IntFunction<T> reader) {
        try {
            return rows.get(row, () -> reader.apply(row));
        } catch (ExecutionException | UncheckedExecutionException | ExecutionError wrapped) {
            Throwables.throwIfUnchecked(Objects.requireNonNullElse(wrapped.getCause(), wrapped));
            throw new IllegalStateException(wrapped);
        }
    }
}
