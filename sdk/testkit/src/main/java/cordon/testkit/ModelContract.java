package cordon.testkit;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import cordon.engine.contract.ContractChecker;
import cordon.engine.contract.ContractClause;
import cordon.engine.plugin.PluginFailure;
import cordon.engine.plugin.PluginRegistry;
import cordon.sdk.Model;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The tests that every model must pass. Extend this, and return your model from {@link #model()}. The tests run the
 * model's example scenario for 40 days, a compartmental model by every method.
 */
public abstract class ModelContract {
    /** Creates the tests. */
    protected ModelContract() {}

    /** Returns the model to test. */
    protected abstract Model model();

    /** Returns the changes to the example that are each to be tested, such as {@code options.rounding=none}. */
    protected List<String> cases() {
        return ContractChecker.usualCases(model());
    }

    /**
     * Runs the model's example, for a test of your own.
     *
     * @param name a column of the daily results, such as {@code I} or {@code cum_infections}
     * @param replicate which replicate to run, counted from 1
     * @param changes each as after {@code --set}, such as {@code beta=0.2} or {@code days=400}
     * @return the values for all groups together, from day 0 on
     */
    protected final double[] series(String name, int replicate, String... changes) {
        return briefly(
                "cannot be run",
                () -> ContractChecker.series(contract().plan(changes).run(replicate), name));
    }

    /** Unless people arrive or depart, the compartments add up to the same number on every day. */
    @Test
    public void peopleAreConserved() {
        assumeTrue(check(ContractClause.CONSERVATION), "people arrive or depart in this model");
    }

    /** No series is ever negative, and none is a fraction where people are whole. */
    @Test
    public void noCountIsNegative() {
        check(ContractClause.COUNTS);
    }

    /** A replicate comes out the same again, whatever ran before it. */
    @Test
    public void aSeedRepeats() {
        check(ContractClause.REPEATS);
    }

    /** More days change none of the earlier ones: exactly, or within the tolerance of a solver. */
    @Test
    public void aLongerRunKeepsTheEarlierDays() {
        check(ContractClause.EARLIER_DAYS);
    }

    /** No one is infected during a lockdown of 1, though people are without it. */
    @Test
    public void aFullLockdownStopsTransmission() {
        check(ContractClause.LOCKDOWN);
    }

    /** A copy has its original's counts, and shares no state and no random stream with it. A model need not make copies. */
    @Test
    public void aCopyGoesItsOwnWay() {
        assumeTrue(check(ContractClause.COPIES), "this model makes no copy, so the particle filter refuses it");
    }

    private boolean check(ContractClause clause) {
        return briefly(
                "breaks its contract that " + clause.title(), () -> contract().check(clause));
    }

    /** Words a failure for the model's author, and leaves out the frames that are not theirs. */
    private <T> T briefly(String what, Supplier<T> work) {
        try {
            return work.get();
        } catch (AssertionError | PluginFailure failure) {
            Throwable root = failure;
            for (int depth = 0; root.getCause() != null && depth < 20; depth++) {
                root = root.getCause();
            }
            String message = "The model " + model().description().id() + " " + what + ": " + failure.getMessage();
            StackTraceElement[] own = Stream.of(root.getStackTrace())
                    .filter(frame -> frame.getModuleName() == null
                            && !frame.getClassName()
                                    .matches("(cordon\\.(engine|sdk|testkit)|org\\.(junit|apache\\.maven))\\..*"))
                    .toArray(StackTraceElement[]::new);
            AssertionError brief = new AssertionError(message);
            brief.setStackTrace(own);
            throw brief;
        }
    }

    private ContractChecker contract() {
        Model model = model();
        String id = model.description().id();
        return new ContractChecker(PluginRegistry.of(System.getProperty("cordon.plugin", id), "", model), id, cases());
    }
}
