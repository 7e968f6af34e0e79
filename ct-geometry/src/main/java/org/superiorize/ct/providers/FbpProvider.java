package org.superiorize.ct.providers;

import java.util.List;
import java.util.Locale;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.api.plugin.Arguments;
import org.superiorize.api.plugin.Context;
import org.superiorize.api.plugin.InitialProvider;
import org.superiorize.api.plugin.Parameter;
import org.superiorize.ct.fbp.Feldkamp;
import org.superiorize.ct.fbp.Filter;
import org.superiorize.ct.fbp.FilteredBackProjection;
import org.superiorize.ct.projection.ConeMatrix;

/** {@code --initial fbp}. */
public final class FbpProvider implements InitialProvider {
    private static final Parameter<String> FILTER = Parameter.choice(
                    "filter", "The window on the ramp, from sharpest to smoothest.", "ramp", "shepp-logan", "hann")
            .withDefault("shepp-logan");

    @Override
    public String name() {
        return "fbp";
    }

    @Override
    public String summary() {
        return "Filtered back-projection of a scan, in any geometry and over any angles; for a cone, FDK.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(FILTER);
    }

    @Override
    public double[] create(Arguments arguments, Context context) {
        Filter filter =
                Filter.valueOf(arguments.get(FILTER).toUpperCase(Locale.ROOT).replace('-', '_'));
        if (context.problem() instanceof LinearProblem linear && linear.matrix() instanceof ConeMatrix cone) {
            return Feldkamp.of(cone.grid(), linear, filter, context.workers());
        }
        return FilteredBackProjection.of(context.problem(), filter, context.workers())
                .orElseThrow(() -> new InvalidInputException(
                        "'fbp' needs the geometry of a scan, and this problem has none. Choose another start."));
    }
}
