import org.jspecify.annotations.NullMarked;

/** Proximity functions, which say how badly a point violates linear constraints, and so when a run may stop. */
@NullMarked
module org.superiorize.proximity {
    requires static org.jspecify;
    requires transitive org.superiorize.api;

    exports org.superiorize.proximity;

    provides org.superiorize.api.plugin.ProximityProvider with
            org.superiorize.proximity.providers.LinearProximityProvider.ResidualNorm,
            org.superiorize.proximity.providers.LinearProximityProvider.SumOfSquares,
            org.superiorize.proximity.providers.LinearProximityProvider.LargestViolation,
            org.superiorize.proximity.providers.LinearProximityProvider.RowDistance,
            org.superiorize.proximity.providers.LinearProximityProvider.KullbackLeibler,
            org.superiorize.proximity.providers.LinearProximityProvider.WeightedResidual;
}
