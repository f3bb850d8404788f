package cordon.sdk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DescriptionTest {
    @Test
    void theFirstCompartmentIsSusceptibleUnlessAnotherIsNamed() {
        assertThat(Description.of("m", "")
                        .compartment("X", "")
                        .compartment("Y", "")
                        .build()
                        .susceptible())
                .isEqualTo("X");
        assertThat(Description.of("m", "")
                        .compartment("X", "")
                        .susceptible("Y", "")
                        .build()
                        .susceptible())
                .isEqualTo("Y");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"N", "t", "force", "day", "Rt", "new_I", "infections", "day_S", "two words", "1st", "", "S"})
    void refusesANameThatWouldCollideInExpressionsOrResults(String name) {
        assertThatThrownBy(() -> Description.of("m", "").susceptible("S", "").compartment(name, ""))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void aParameterCannotShareACompartmentsName() {
        assertThatThrownBy(() -> Description.of("m", "").susceptible("S", "").parameter(Parameter.rate("S", 1)))
                .hasMessageContaining("twice");
    }

    @Test
    void aDefaultAndAUsualRangeMustBeValid() {
        assertThatThrownBy(() -> Parameter.probability("p", 1.5)).hasMessageContaining("valid range");
        assertThatThrownBy(() -> Parameter.rate("r", 1).usually(-1, 2)).hasMessageContaining("valid range");
        assertThat(Parameter.rate("r", 1).valid().contains(Double.POSITIVE_INFINITY))
                .isFalse();
    }

    @Test
    void aFlowMustLeadSomewhere() {
        assertThatThrownBy(() -> Flow.of("S", "S", "1")).hasMessageContaining("itself");
        assertThatThrownBy(() -> new Flow(null, "S", "1", true)).hasMessageContaining("total");
    }
}
