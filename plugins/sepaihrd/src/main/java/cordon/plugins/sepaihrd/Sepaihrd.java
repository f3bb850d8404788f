package cordon.plugins.sepaihrd;

import static cordon.sdk.Parameter.factor;
import static cordon.sdk.Parameter.probability;
import static cordon.sdk.Parameter.rate;

import cordon.sdk.CompartmentalModel;
import cordon.sdk.Description;
import cordon.sdk.Flow;
import java.util.List;
import org.pf4j.Extension;

/** People transmit before symptoms and without them, but not from hospital. The defaults are only illustrative. */
@Extension
public final class Sepaihrd implements CompartmentalModel {
    @Override
    public List<Flow> flows() {
        return List.of(
                Flow.of("S", "E", "beta * kappa * a * force(h_infec * (P + A + theta * I))"),
                Flow.of("E", "P", "sigma"),
                Flow.of("P", "A", "p * gamma_p"),
                Flow.of("P", "I", "(1 - p) * gamma_p"),
                Flow.of("A", "R", "gamma_A"),
                Flow.of("I", "R", "gamma_I"),
                Flow.of("I", "H", "h"),
                Flow.of("I", "D", "d_community"),
                Flow.of("H", "R", "gamma_H"),
                Flow.of("H", "ICU", "icu"),
                Flow.of("H", "D", "d_H"),
                Flow.of("ICU", "R", "gamma_ICU"),
                Flow.of("ICU", "D", "d_ICU"));
    }

    @Override
    public Description description() {
        return Description.of("sepaihrd", "SEPAIHRD: COVID-19 by age, with hospitals")
                .susceptible("S", "Susceptible")
                .infected("E", "Exposed")
                .infected("P", "Presymptomatic")
                .infected("A", "Asymptomatic")
                .infected("I", "Symptomatic")
                .infected("H", "In hospital")
                .infected("ICU", "In intensive care")
                .immune("R", "Recovered")
                .compartment("D", "Dead")
                .colour("E", 0xE69F00)
                .colour("P", 0xCC79A7)
                .colour("A", 0x56B4E9)
                .colour("I", 0xD55E00)
                .outcome("H", "Hospital admissions")
                .outcome("ICU", "ICU admissions")
                .outcome("D", "Deaths")
                .perInfection("IFR", "D")
                .perInfection("IHR", "H")
                .transmission(rate("beta", 0.6).usually(0, 2).help("Transmissions per contact with the infectious"))
                .parameter(factor("kappa", 1).usually(0, 1.5).help("Scaling of transmission by interventions"))
                .parameter(factor("a", 1).help("Relative susceptibility"))
                .parameter(factor("h_infec", 1).help("Relative infectiousness"))
                .parameter(factor("theta", 0.2).help("Weight of the symptomatic in transmission"))
                .parameter(rate("sigma", 0.3).help("One over the latent period"))
                .parameter(rate("gamma_p", 0.5).help("One over the presymptomatic period"))
                .parameter(probability("p", 0.3).help("Share who stay asymptomatic"))
                .parameter(rate("gamma_A", 0.25).help("Recovery of the asymptomatic"))
                .parameter(rate("gamma_I", 0.25).help("Recovery of the symptomatic"))
                .parameter(rate("h", 0.02).usually(0, 0.5).help("Admission of the symptomatic to hospital"))
                .parameter(rate("d_community", 0).usually(0, 0.05).help("Death of the symptomatic outside hospital"))
                .parameter(rate("gamma_H", 0.2).help("Recovery in hospital"))
                .parameter(rate("icu", 0.02).usually(0, 0.2).help("Transfer from hospital to intensive care"))
                .parameter(rate("d_H", 0.03).usually(0, 0.5).help("Death in hospital"))
                .parameter(rate("gamma_ICU", 0.1).help("Recovery in intensive care"))
                .parameter(rate("d_ICU", 0.05).usually(0, 0.5).help("Death in intensive care"))
                .build();
    }
}
