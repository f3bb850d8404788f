package cordon.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cordon.sdk.DailyMap;
import cordon.sdk.Description;
import cordon.sdk.Model;
import cordon.sdk.Parameter;
import cordon.sdk.Replicate;
import cordon.sdk.Setup;
import cordon.sdk.Simulation;
import cordon.sdk.Step;
import cordon.sdk.SteppedModel;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ContractCanFailTest {
    /** Infects more people with each start, whatever its seed and its parameter say. */
    private static final class Careless extends ModelContract {
        private final AtomicInteger calls = new AtomicInteger();

        @Override
        protected Model model() {
            return new SteppedModel() {
                @Override
                public Description description() {
                    return Description.of("careless", "")
                            .susceptible("S", "")
                            .infected("I", "")
                            .transmission(Parameter.rate("beta", 1))
                            .build();
                }

                @Override
                public Simulation start(Setup setup, Replicate replicate) {
                    int daily = calls.incrementAndGet();
                    return new DailyMap(setup, 2) {
                        @Override
                        public void advance(Step step) {
                            transmit(step, 0, 1, daily);
                        }

                        @Override
                        public Optional<Simulation> copy(Replicate replicate) {
                            return Optional.of(this);
                        }
                    };
                }
            };
        }
    }

    @Test
    void aCarelessModelFails() {
        assertThatThrownBy(new Careless()::aSeedRepeats).isInstanceOf(AssertionError.class);
        assertThatThrownBy(new Careless()::aLongerRunKeepsTheEarlierDays).isInstanceOf(AssertionError.class);
        assertThatThrownBy(new Careless()::aFullLockdownStopsTransmission)
                .hasMessageContaining("during a lockdown of 1");
        assertThatThrownBy(new Careless()::aCopyGoesItsOwnWay).hasMessageContaining("a copy goes its own way");
    }

    @Test
    void aBiasedCoinFails() {
        Random random = new Random(1);
        assertThatThrownBy(() -> Distributions.assertFits(
                        new double[] {0.5, 0.5}, 20_000, draw -> random.nextDouble() < 0.53 ? 1 : 0))
                .hasMessageContaining("chi-squared");
    }
}
