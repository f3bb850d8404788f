import cordon.sdk.*

/** People who each meet three others a day. GroovyModel has the same in Java. */
class Crowd implements SteppedModel {
    Description description() {
        Description.of('crowd', 'SIR, person by person')
                .susceptible('S', 'S').infected('I', 'I').immune('R', 'R')
                .transmission(Parameter.probability('p', 0.1))
                .parameter(Parameter.probability('gamma', 0.1))
                .build()
    }

    Simulation start(Setup setup, Replicate replicate) {
        new People(setup, replicate.random('all'))
    }
}

class People extends DailyMap {
    private final int[] state
    private final RandomStream random

    People(Setup setup, RandomStream random) {
        super(setup, 3)
        this.random = random
        state = new int[(int) population()]
        Arrays.fill(state, 0, (int) count(1), 1)
    }

    void advance(Step step) {
        double p = step.parameters().get('p')
        double gamma = step.parameters().get('gamma')
        int infected = 0
        int recovered = 0
        for (int i = 0; i < state.length; i++) {
            if (state[i] == 1) {
                for (int meeting = 0; meeting < 3; meeting++) {
                    int other = random.nextInt(state.length)
                    if (state[other] == 0 && random.nextDouble() < p * 0.9) {
                        state[other] = 1
                        infected++
                    }
                }
                if (random.nextDouble() < gamma) {
                    state[i] = 2
                    recovered++
                }
            }
        }
        transmit(step, 0, 1, infected)
        transfer(step, 1, 2, recovered)
    }
}
