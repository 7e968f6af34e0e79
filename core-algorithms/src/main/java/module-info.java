import org.jspecify.annotations.NullMarked;

/**
 * The superiorization loop, with feasibility operators for linear constraints and convex sets, stored matrices, step
 * sizes, stopping rules and curves. It knows nothing of CT. Start at {@link org.superiorize.core.Superiorization}.
 */
@NullMarked
module org.superiorize.core {
    requires static org.jspecify;
    requires transitive org.superiorize.api;

    exports org.superiorize.core;
    exports org.superiorize.core.curves;
    exports org.superiorize.core.matrix;
    exports org.superiorize.core.operators;
    exports org.superiorize.core.sets;
    exports org.superiorize.core.validation to
            org.superiorize.experiments;
    exports org.superiorize.core.infeasible to
            org.superiorize.experiments;

    provides org.superiorize.api.plugin.MethodProvider with
            org.superiorize.core.providers.SuperiorizationProvider;
    provides org.superiorize.api.plugin.OperatorProvider with
            org.superiorize.core.providers.Art3PlusProvider,
            org.superiorize.core.providers.ArtProvider,
            org.superiorize.core.providers.MlemProvider,
            org.superiorize.core.providers.ResilientCgProvider,
            org.superiorize.core.providers.SimultaneousProvider.Landweber,
            org.superiorize.core.providers.SimultaneousProvider.Cimmino,
            org.superiorize.core.providers.SimultaneousProvider.Cav,
            org.superiorize.core.providers.SimultaneousProvider.Drop,
            org.superiorize.core.providers.SimultaneousProvider.Sirt,
            org.superiorize.core.providers.SimultaneousProvider.Sart,
            org.superiorize.core.providers.StringAveragingProvider;
    provides org.superiorize.core.StoppingRuleProvider with
            org.superiorize.core.providers.DiscrepancyProvider;
    provides org.superiorize.api.plugin.StepSizesProvider with
            org.superiorize.core.providers.GeometricStepsProvider;
}
