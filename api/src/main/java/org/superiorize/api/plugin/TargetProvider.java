package org.superiorize.api.plugin;

import java.util.Map;
import org.superiorize.api.TargetFunction;

/** Publishes a target function, for {@code --target}. */
public interface TargetProvider extends Provider<TargetFunction> {
    /**
     * Values for other settings that suit this target, by the flag's name and as a user would type them, such as
     * {@code perturbation}. A run takes those that the user has left unset and that its command has.
     */
    default Map<String, String> suggestedSettings() {
        return Map.of();
    }
}
