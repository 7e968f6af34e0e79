import org.jspecify.annotations.NullMarked;

/**
 * Target functions, which superiorization tries to make small: measures of an image's roughness, norms and costs of any
 * vector, weighted sums, and a user's own formula or program.
 */
@NullMarked
module org.superiorize.targets {
    requires static org.jspecify;
    requires transitive org.superiorize.api;

    exports org.superiorize.targets;

    provides org.superiorize.api.plugin.TargetProvider with
            org.superiorize.targets.providers.MedianProvider,
            org.superiorize.targets.providers.TotalVariationProvider,
            org.superiorize.targets.providers.AnisotropicProvider,
            org.superiorize.targets.providers.BlackBoxProvider,
            org.superiorize.targets.providers.DensitiesProvider,
            org.superiorize.targets.providers.FormulaProvider,
            org.superiorize.targets.providers.HuberProvider,
            org.superiorize.targets.providers.L1Provider,
            org.superiorize.targets.providers.LinearProvider,
            org.superiorize.targets.providers.PriorProvider,
            org.superiorize.targets.providers.SmoothnessProvider,
            org.superiorize.targets.providers.SquaredNormProvider,
            org.superiorize.targets.providers.SumProvider,
            org.superiorize.targets.providers.PatchRankProvider;
}
