package cordon.engine.common.problem;

import java.util.List;
import java.util.stream.Collectors;

/** A fault in what the user gave. It carries every error that was found. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient List<Problem> problems;

    public InputException(List<Problem> problems) {
        super(problems.stream().map(Problem::render).collect(Collectors.joining("\n")));
        this.problems = List.copyOf(problems);
    }

    public InputException(Location location, String message, String advice) {
        this(List.of(Problem.error(location, message, advice)));
    }

    public InputException(Problem problem) {
        this(List.of(problem));
    }

    public boolean isBecauseOf(Problem.Cause cause) {
        return problems.stream().anyMatch(problem -> problem.cause() == cause);
    }

    public List<Problem> problems() {
        return problems;
    }

    /** Keeps the exception behind this one, for {@code --debug}. */
    public InputException causedBy(Throwable cause) {
        initCause(cause);
        return this;
    }

    /** Returns the same errors, each with a remark such as the variant that it arose in. */
    public InputException within(String context) {
        return new InputException(problems.stream()
                        .map(problem -> problem.within(context))
                        .toList())
                .causedBy(this);
    }
}
