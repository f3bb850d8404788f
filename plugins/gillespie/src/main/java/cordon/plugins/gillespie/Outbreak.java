package cordon.plugins.gillespie;

import static cordon.plugins.gillespie.NetworkSir.I;
import static cordon.plugins.gillespie.NetworkSir.R;
import static cordon.plugins.gillespie.NetworkSir.S;

import cordon.sdk.Graph;
import cordon.sdk.Individuals;
import cordon.sdk.Layout;
import cordon.sdk.RandomStream;
import cordon.sdk.Replicate;
import cordon.sdk.Simulation;
import cordon.sdk.Step;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One epidemic on a graph, by events (as in Kiss, Miller and Simon, Mathematics of Epidemics on Networks, appendix A).
 *
 * <p>An infectious node makes contacts at {@code tau} times its degree, each along an edge chosen uniformly, which is
 * the same as a Poisson process on each edge. Its k-th contact, and its recovery, come once the rate summed over time
 * passes a threshold that is drawn for that node and that k. So a node that is infected in two variants, even on
 * different days, tries the same edges in the same order, and a lockdown only makes it reach fewer of them.
 */
final class Outbreak implements Individuals, Layout.Network {
    private static final double NOT_SUSCEPTIBLE = -1;
    private static final double NOT_TODAY = 2;
    // Beyond so many contacts on each edge in a day, it is cheaper to draw the first of each.
    private static final double CROWDED = 2;
    // The most contacts that are expected in one stretch of time, so that e^-x does not underflow.
    private static final double LONGEST_REACH = 500;

    private final Graph graph;
    private final RandomStream contacts;
    private final RandomStream recoveries;
    private final RandomStream firstOnEdge;
    private final @Nullable EventLog log;
    private final byte[] states;
    // When in the day each susceptible node is due to be infected.
    private final double[] due;
    // For each infectious node: what is left of its two thresholds, and how many draws it has used.
    private final double[] untilContact;
    private final double[] untilRecovery;
    private final int[] draws;
    private final int[] targets = new int[128];
    private final double[] thresholds = new double[targets.length];
    private final long[] counts = new long[3];
    private final BitSet dosed = new BitSet();
    private final InfectionQueue queue = new InfectionQueue();
    private int[] infectious = new int[64];
    private int listed;
    private int day;
    private double tau;
    private double gamma;
    private long events;

    Outbreak(Graph graph, Function<String, RandomStream> streams, int firstDay, @Nullable EventLog log) {
        this.graph = graph;
        this.contacts = streams.apply("contacts");
        this.recoveries = streams.apply("recoveries");
        this.firstOnEdge = streams.apply("edges");
        this.untilContact = new double[graph.nodes()];
        this.untilRecovery = new double[graph.nodes()];
        this.draws = new int[graph.nodes()];
        this.log = log;
        this.states = new byte[graph.nodes()];
        this.due = new double[graph.nodes()];
        this.day = firstDay;
        Arrays.fill(due, NOT_TODAY);
        counts[S] = graph.nodes();
    }

    /** Waits have no memory, so the copy draws its own thresholds, and parts from this at once. */
    @Override
    public Optional<Simulation> copy(Replicate replicate) {
        Outbreak copy = new Outbreak(graph, replicate::random, day, null);
        for (int node = 0; node < states.length; node++) {
            if (states[node] != S) {
                copy.place(node, states[node]);
            }
        }
        copy.dosed.or(dosed);
        copy.events = events;
        return Optional.of(copy);
    }

    @Override
    public void advance(Step step) {
        if (listed > 0) {
            tau = step.parameters().get("tau");
            gamma = step.parameters().get("gamma");
            long susceptible = counts[S];
            long recovered = counts[R];
            simulateDay();
            step.transmission(S, I, (double) (susceptible - counts[S]));
            step.transition(I, R, (double) (counts[R] - recovered));
            events += susceptible - counts[S] + counts[R] - recovered;
        }
        day++;
    }

    private void simulateDay() {
        int carried = listed;
        listed = 0;
        for (int i = 0; i < carried; i++) {
            spread(infectious[i], 0);
        }
        while (!queue.isEmpty()) {
            double time = queue.firstTime();
            int node = queue.removeFirst();
            // A node is queued again whenever an earlier infection overtakes the one that it was due.
            if (states[node] == S) {
                enter(node, I);
                if (log != null) {
                    log.infection(day + time, node);
                }
                spread(node, time);
            }
        }
        if (log != null) {
            log.flush();
        }
    }

    /** Draws the rest of an infectious node's day. */
    private void spread(int node, double from) {
        double recovery = from + untilRecovery[node] / gamma;
        boolean recovers = recovery < 1;
        double until = recovers ? recovery : 1;
        untilRecovery[node] = Math.max(0, untilRecovery[node] - gamma * (1 - from));
        if (tau > CROWDED * Math.max(1, gamma)) {
            tryEachEdge(node, from, until);
        } else {
            makeContacts(node, from, until);
        }
        if (recovers) {
            enter(node, R);
            if (log != null) {
                log.change(day + recovery, node, R);
            }
        } else {
            list(node);
        }
    }

    private void makeContacts(int node, double from, double until) {
        int first = graph.offset(node);
        int degree = graph.offset(node + 1) - first;
        double rate = tau * degree;
        // The threshold is kept as e^-x, so that a contact with someone who cannot be infected costs no logarithm.
        double next = untilContact[node];
        int draw = draws[node];
        for (double start = from; start < until; start += LONGEST_REACH / rate) {
            double reached = Math.exp(-Math.min(LONGEST_REACH, rate * (until - start)));
            while (next > reached) {
                // Gathering the susceptible targets without a branch lets the processor overlap the draws.
                int found = 0;
                while (next > reached && found < targets.length) {
                    // One number gives both the edge, by its whole part, and the wait for the contact after.
                    double scaled = contacts.doubleFor(node, draw++) * degree;
                    int edge = (int) scaled;
                    int target = graph.neighbour(first + edge);
                    targets[found] = target;
                    thresholds[found] = next;
                    found += (int) (Double.doubleToRawLongBits(start - due[target]) >>> 63);
                    next *= edge + 1 - scaled;
                }
                for (int i = 0; i < found; i++) {
                    threaten(targets[i], Math.min(start - Math.log(thresholds[i]) / rate, Math.nextDown(until)), node);
                }
            }
            next /= reached;
        }
        untilContact[node] = next;
        draws[node] = draw;
    }

    private void tryEachEdge(int node, double from, double until) {
        for (int edge = graph.offset(node); edge < graph.offset(node + 1); edge++) {
            int target = graph.neighbour(edge);
            if (due[target] > from) {
                double time = from - Math.log(1 - firstOnEdge.doubleFor(edge, day)) / tau;
                threaten(target, time < until ? time : NOT_TODAY, node);
            }
        }
    }

    private void threaten(int target, double time, int source) {
        if (time < due[target]) {
            due[target] = time;
            queue.add(time, target);
            if (log != null) {
                log.threat(target, source);
            }
        }
    }

    private void enter(int node, int state) {
        if (state == I) {
            untilContact[node] = 1 - contacts.doubleFor(node, draws[node]);
            untilRecovery[node] = -Math.log(1 - recoveries.doubleFor(node, draws[node]++));
        }
        counts[states[node]]--;
        counts[state]++;
        states[node] = (byte) state;
        due[node] = state == S ? NOT_TODAY : NOT_SUSCEPTIBLE;
    }

    private void list(int node) {
        if (listed == infectious.length) {
            infectious = Arrays.copyOf(infectious, 2 * listed);
        }
        infectious[listed++] = node;
    }

    /** Changes a node between days. */
    void place(int node, int state) {
        enter(node, state);
        dosed.clear(node);
        if (state == I) {
            list(node);
        }
        if (log != null) {
            log.change(day, node, state);
            log.flush();
        }
    }

    @Override
    public double count(int compartment) {
        return (double) counts[compartment];
    }

    @Override
    public void move(int from, int to, double people, RandomStream picker) {
        if (from != to) {
            pick((int) people, counts[from], node -> states[node] == from, picker, node -> place(node, to));
        }
        if (from == I) {
            infectious = Arrays.copyOf(
                    Arrays.stream(infectious, 0, listed)
                            .filter(node -> states[node] == I)
                            .toArray(),
                    infectious.length);
            listed = (int) counts[I];
        }
    }

    @Override
    public long undosed() {
        return counts[S] - dosed.stream().filter(node -> states[node] == S).count();
    }

    @Override
    public void dose(long doses, long effective, int to, RandomStream picker) {
        IntPredicate eligible = node -> states[node] == S && !dosed.get(node);
        pick((int) effective, undosed(), eligible, picker, node -> place(node, to));
        pick((int) (doses - effective), undosed(), eligible, picker, dosed::set);
    }

    /** Picks nodes uniformly. What is done to each must make it no longer eligible. */
    private void pick(int wanted, long available, IntPredicate eligible, RandomStream picker, IntConsumer action) {
        int left = wanted;
        for (long remaining = available; left > 0 && remaining > states.length / 4; ) {
            int node = picker.nextInt(states.length);
            if (eligible.test(node)) {
                action.accept(node);
                left--;
                remaining--;
            }
        }
        int[] nodes = IntStream.range(0, left == 0 ? 0 : states.length)
                .filter(eligible)
                .toArray();
        for (int remaining = nodes.length; left > 0; left--) {
            int chosen = picker.nextInt(remaining);
            action.accept(nodes[chosen]);
            nodes[chosen] = nodes[--remaining];
        }
    }

    @Override
    public OptionalLong events() {
        return OptionalLong.of(events);
    }

    @Override
    public Optional<Layout> layout() {
        return Optional.of(this);
    }

    @Override
    public Graph graph() {
        return graph;
    }

    @Override
    public int compartment(int node) {
        return states[node];
    }
}
