package org.superiorize.experiments.wiring;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.AbstractModule;
import com.google.inject.Guice;
import com.google.inject.Module;
import com.google.inject.Provides;
import org.junit.jupiter.api.Test;

class RunGraphTest {
    @Test
    void aGuiceWithoutTheInternalAdapterStillComposes() {
        Module module = new AbstractModule() {
            @Provides
            String greeting() {
                return "composed";
            }
        };

        Module installed = RunGraph.reflective(module, () -> {
            throw new NoClassDefFoundError("com/google/inject/internal/ProviderMethodsModule");
        });

        assertThat(Guice.createInjector(installed).getInstance(String.class)).isEqualTo("composed");
    }
}
