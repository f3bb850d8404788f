package cordon.engine.observation;

import java.util.Map;

/** The numbers of a scenario that an observation depends on, beside the run itself. A fit varies them. */
public interface ObservationContext {
    /** Returns the initial size of a part of the people. */
    double size(int part);

    Map<String, Double> inputs();

    /** Returns an input's value on a day, whether or not it changes by day. */
    double input(String name, int day);

    /** Returns the weights of weekdays that a fit has set, by their addresses. */
    Map<String, Double> weekdayWeights();
}
