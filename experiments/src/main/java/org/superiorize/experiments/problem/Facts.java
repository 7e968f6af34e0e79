package org.superiorize.experiments.problem;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The values of some {@link Fact}s, each a text or a number. Immutable. */
public record Facts(Map<Fact, Object> values) {
    public static final Facts NONE = new Facts(Map.of());

    public Facts with(Fact fact, Object value) {
        return and(new Facts(Map.of(fact, value)));
    }

    /** These and some more, which come first where both have a value. */
    public Facts and(Facts more) {
        Map<Fact, Object> all = new TreeMap<>(values);
        all.putAll(more.values);
        return new Facts(all);
    }

    public Facts only(Predicate<Fact> kept) {
        Map<Fact, Object> some = new TreeMap<>(values);
        some.keySet().removeIf(kept.negate());
        return new Facts(some);
    }

    public Optional<String> get(Fact fact) {
        return Optional.ofNullable(values.get(fact)).map(String::valueOf);
    }
}
