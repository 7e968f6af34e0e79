package org.superiorize.targets.providers;

import java.util.Map;
import org.superiorize.api.TargetFunction;
import org.superiorize.api.kernel.PatchKernel;
import org.superiorize.api.kernel.ProjectionKernel;
import org.superiorize.api.kernel.Simd;
import org.superiorize.api.plugin.Arguments;
import org.superiorize.api.plugin.Context;
import org.superiorize.api.plugin.TargetProvider;
import org.superiorize.targets.patches.PatchRank;
import org.superiorize.targets.patches.PlainPatches;

/** Publishes {@link PatchRank} as {@code patch-rank}. */
public final class PatchRankProvider implements TargetProvider {
    public PatchRankProvider() {}

    @Override
    public String name() {
        return "patch-rank";
    }

    @Override
    public String summary() {
        return "The rank of groups of like patches, which favours detail that repeats. For few views or a low dose.";
    }

    @Override
    public Map<String, String> suggestedSettings() {
        return Map.of("perturbation", "proximal", "weights", "photons", "inertia", "0.5");
    }

    @Override
    public TargetFunction create(Arguments arguments, Context context) {
        PatchKernel kernel = Simd.kernel().flatMap(ProjectionKernel::patches).orElseGet(PlainPatches::new);
        return new PatchRank(context.extent(name()), kernel, context.workers());
    }
}
