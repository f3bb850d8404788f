package cordon.analysis.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.output.JsonFile;
import cordon.engine.io.output.ResultFolder;
import cordon.engine.plugin.PluginRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Hands some work to Slurm as an array of shards and a merge that depends on them, and follows it. */
public final class SlurmSubmission {
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(20);
    private static final int MOST_UNANSWERED = 15;
    // An NFS client remembers for up to a minute that a name was missing: see lookupcache in nfs(5).
    private static final Duration LOOKUP_CACHE = Duration.ofSeconds(65);

    private final JobManifest manifest;
    private final Path out;
    private final SlurmCommands slurm;
    private final SbatchOptions options;
    private final String name;
    private final Consumer<String> say;
    private JobFolder job;
    private List<String> jobs = List.of();

    /** {@code sbatch} holds the user's own options. */
    public SlurmSubmission(JobManifest manifest, Path out, List<String> sbatch, Consumer<String> say)
            throws IOException {
        this.manifest = manifest;
        this.out = Files.exists(out) ? out.toRealPath() : out.toAbsolutePath().normalize();
        this.options = SbatchOptions.of(sbatch);
        this.slurm = new SlurmCommands(options);
        this.name = "cordon-" + manifest.arguments().get(0);
        this.say = say;
        this.job = new JobFolder(ResultFolder.cluster(this.out));
    }

    /** Returns the scripts, and the commands that would submit them. Nothing is written, and Slurm is not asked. */
    public String dryRun() throws IOException {
        JobScripts scripts = new JobScripts(manifest, job.folder(), out);
        List<Integer> shards = job.unfinished(manifest.shards());
        List<List<String>> commands = new ArrayList<>();
        if (!shards.isEmpty()) {
            commands.add(slurm.array(job.folder(), name, shards));
        }
        commands.add(slurm.merge(job.folder(), name, shards.isEmpty() ? List.of() : List.of("afterok:ARRAY_ID")));
        // All that is not the shard's script is a comment, so that the whole can be used as that script.
        return scripts.shard()
                + Stream.concat(
                                Stream.of(
                                        "",
                                        "That is " + JobScripts.SHARD + ". This is " + JobScripts.MERGE + ":",
                                        "",
                                        scripts.merge(),
                                        "They would be submitted with:",
                                        ""),
                                commands.stream().map(JobScripts::quoted))
                        .flatMap(text -> Stream.of(text.split("\n", -1)))
                        .map(line -> ("# " + line).stripTrailing())
                        .collect(Collectors.joining("\n", "\n", ""));
    }

    /** Submits the shards that are neither finished nor under way, and the merge. */
    public void submit(PluginRegistry registry) throws IOException {
        if (isMerged()) {
            say.accept("All " + Wording.count(manifest.shards(), "shard")
                    + " of this work are finished and merged, so there is nothing to submit.");
            return;
        }
        List<String> dependencies = new ArrayList<>();
        // The merge claims this folder too, so it is submitted only once the claim has ended.
        try (ResultFolder folder = ResultFolder.open(out, manifest.inputs())) {
            job = new JobFolder(folder.cluster());
            slurm.checkArraySize(manifest.shards());
            boolean isNew = prepare(registry);
            try {
                submitShards(dependencies);
            } catch (InputException refused) {
                if (isNew && !job.isInDoubt()) {
                    job.delete();
                }
                throw refused;
            }
        }
        String merge = submit(slurm.merge(job.folder(), name, dependencies));
        jobs = Stream.concat(jobs.stream(), Stream.of(merge)).toList();
        say.accept("Submitted the merge as job " + merge + ". The logs are in " + job.folder()
                + ", and the results will be in " + out);
    }

    /** Returns why the jobs that have just been submitted will never run, if Slurm says so already. */
    public Optional<String> obstacle() {
        try {
            return slurm.tasks(jobs).stream()
                    .flatMap(List::stream)
                    .filter(task -> task.isPastALimit() || task.isHeldByAdministrator())
                    .max(Comparator.comparing(task -> task.index() > 0))
                    .map(QueuedTask::obstacle);
        } catch (InputException noSqueue) {
            return Optional.empty();
        }
    }

    /** Submits a job, and records its id. Until then the folder is marked, so that no job is lost or sent twice. */
    private String submit(List<String> command) throws IOException {
        List<String> known = job.jobs();
        job.setInDoubt(true);
        Optional<String> told;
        try {
            told = slurm.submit(command);
        } catch (InputException refused) {
            job.setInDoubt(false);
            throw refused;
        }
        String id = told.or(() -> slurm.jobsIn(job.folder()).stream()
                        .flatMap(List::stream)
                        .filter(found -> !known.contains(found))
                        .findFirst())
                .orElseThrow(() -> new InputException(
                        Location.of("--slurm"),
                        "sbatch gave no answer, so the job may or may not be in the queue. Its files stay in "
                                + job.folder(),
                        "Give the same command again. It looks in the queue, and submits only what is missing."));
        try {
            job.note(id);
            job.setInDoubt(false);
        } catch (NoSuchFileException mergedAlready) {
            // The merge removes the folder when it is done.
        }
        return id;
    }

    /** Waits for the end of the jobs. Returns why there is no result, if there is none. */
    public Optional<String> await() throws IOException {
        String said = "";
        int unanswered = 0;
        for (long pause = 500;
                unanswered < MOST_UNANSWERED;
                pause = Math.min(LONGEST_PAUSE.toMillis(), pause * 5 / 4)) {
            Optional<List<QueuedTask>> tasks = slurm.tasks(jobs);
            unanswered = tasks.isEmpty() ? unanswered + 1 : 0;
            if (tasks.filter(List::isEmpty).isPresent()) {
                return mergeShows() ? Optional.empty() : Optional.of(failure());
            }
            Optional<QueuedTask> stuck = tasks.flatMap(this::allThatIsLeftIsStuck);
            if (stuck.isPresent()) {
                return Optional.of(stuck.get().obstacle());
            }
            String status = tasks.map(SlurmSubmission::status).orElse(said);
            if (!status.equals(said)) {
                say.accept(status);
                said = status;
            }
            sleep(pause);
        }
        return Optional.of("squeue does not answer. The jobs may still be running; their logs are in " + job.folder());
    }

    /** The merge waits for the shards, so it counts only once they have ended. */
    private Optional<QueuedTask> allThatIsLeftIsStuck(List<QueuedTask> tasks) {
        List<QueuedTask> shards =
                tasks.stream().filter(task -> task.index() > 0).toList();
        List<QueuedTask> next = shards.isEmpty() ? tasks : shards;
        return next.stream().allMatch(task -> task.isPastALimit() || (task.isHeld() && !options.holds()))
                ? next.stream().findFirst()
                : Optional.empty();
    }

    /** Returns whether the merged result is there, after giving a network's disk the time to show it. */
    private boolean mergeShows() throws IOException {
        for (long waited = 0; !isMerged(); waited += 1000) {
            // A merge that succeeds deletes the job's folder.
            boolean failed = job.manifest().isPresent()
                    && (!job.unfinished(manifest.shards()).isEmpty()
                            || job.folder().resolve("merge.log").toFile().length() > 0);
            if (failed || waited >= LOOKUP_CACHE.toMillis()) {
                return isMerged();
            }
            if (waited == 2000) {
                say.accept("The jobs have ended. Waiting for their results to show on this machine.");
            }
            // To list a folder has the client ask the server whether it has changed.
            out.resolveSibling(".").toFile().list();
            sleep(1000);
        }
        return true;
    }

    /** Returns the verdict of the merged result, if it is a fit's, and its warnings. */
    public List<String> remarks() throws IOException {
        List<String> remarks = new ArrayList<>(
                Files.exists(out.resolve("fit.json")) ? JsonFile.texts(out.resolve("fit.json"), "verdict") : List.of());
        remarks.addAll(JsonFile.texts(out.resolve(ResultFolder.RECORD), "warnings"));
        return remarks;
    }

    private boolean isMerged() throws IOException {
        Path record = out.resolve(ResultFolder.RECORD);
        return ShardFolder.read(out).isEmpty()
                && JobManifest.read(record)
                        .filter(done -> done.difference(manifest).isEmpty())
                        .isPresent()
                && JsonFile.texts(record, ResultFolder.FILES).stream()
                        .allMatch(file -> Files.exists(out.resolve(file)));
    }

    /** Freezes the work unless an earlier submission has, and returns whether it is new. */
    private boolean prepare(PluginRegistry registry) throws IOException {
        Optional<JobManifest> earlier = job.manifest();
        Optional<String> difference = earlier.flatMap(manifest::difference);
        if (difference.isPresent()) {
            throw new InputException(
                    Location.of(job.folder().toString()),
                    "an unfinished job is here, and this work differs from it in " + difference.get(),
                    "To finish that job, put things back as they were. To give it up, cancel what is left of it and delete this folder. Or choose another --out.");
        }
        if (earlier.isEmpty()) {
            job.freeze(manifest, registry);
        }
        JobScripts scripts = new JobScripts(earlier.orElse(manifest).withTimeLimitOf(manifest), job.folder(), out);
        Files.writeString(job.folder().resolve(JobScripts.SHARD), scripts.shard());
        Files.writeString(job.folder().resolve(JobScripts.MERGE), scripts.merge());
        return earlier.isEmpty();
    }

    private void submitShards(List<String> dependencies) throws IOException {
        List<QueuedTask> alive = new ArrayList<>(settledTasks());
        List<QueuedTask> stuck = alive.stream()
                .filter(task -> task.index() > 0 && task.isStuck() && !task.isHeldByAdministrator())
                .toList();
        if (!stuck.isEmpty()) {
            slurm.cancel(stuck.stream().map(QueuedTask::id).toList());
            alive.removeAll(stuck);
            say.accept("Cancelled "
                    + shards(stuck.stream().map(QueuedTask::index).sorted().toList()) + ", which could not start ("
                    + stuck.get(0).reason() + ").");
        }
        // The queue is asked first, so that a shard which ends just now is seen in one place or the other.
        List<Integer> shards = job.unfinished(manifest.shards()).stream()
                .filter(number -> alive.stream().noneMatch(task -> task.index() == number))
                .toList();
        alive.stream()
                .filter(task -> task.index() == 0)
                .forEach(earlierMerge -> slurm.cancel(List.of(earlierMerge.id())));
        List<String> arrays = new ArrayList<>(alive.stream()
                .filter(task -> task.index() > 0)
                .map(QueuedTask::job)
                .distinct()
                .toList());
        // An earlier array has a task that failed, so it can never be "ok". The merge checks its shards anyway.
        arrays.forEach(array -> dependencies.add("afterany:" + array));
        if (!shards.isEmpty()) {
            String array = submit(slurm.array(job.folder(), name, shards));
            arrays.add(array);
            dependencies.add("afterok:" + array);
            say.accept("Submitted " + shards(shards) + " of " + manifest.shards() + " as job " + array + ".");
        } else if (alive.stream().noneMatch(QueuedTask::isHeldByAdministrator)) {
            say.accept("Every shard is finished or under way."
                    + (arrays.isEmpty() || options.words().isEmpty()
                            ? ""
                            : " Those in the queue keep the --sbatch options that they were submitted with."));
        }
        jobs = arrays;
    }

    /** Returns what is left of earlier jobs, once those that were cancelled have let go of their folders. */
    private List<QueuedTask> settledTasks() throws IOException {
        if (job.isInDoubt()) {
            for (String found : slurm.jobsIn(job.folder()).orElseThrow(SlurmSubmission::silentQueue)) {
                job.note(found);
            }
            job.setInDoubt(false);
        }
        for (int tries = 0; tries < 120; tries++) {
            Optional<List<QueuedTask>> tasks = slurm.tasks(job.jobs());
            if (tasks.isEmpty()) {
                break;
            }
            if (tasks.get().stream().noneMatch(task -> task.state().equals("COMPLETING"))) {
                return tasks.get();
            }
            sleep(1000);
        }
        throw silentQueue();
    }

    private static InputException silentQueue() {
        return new InputException(
                Location.of("--slurm"), "squeue does not say whether the earlier jobs have ended", "Try again later.");
    }

    private static String shards(List<Integer> numbers) {
        return (numbers.size() == 1 ? "shard " : "shards ") + ShardSet.ranges(numbers);
    }

    private String failure() throws IOException {
        List<Integer> unfinished = job.unfinished(manifest.shards());
        Path log = job.folder().resolve(unfinished.isEmpty() ? "merge.log" : "shard-" + unfinished.get(0) + ".log");
        List<String> lines = Files.exists(log)
                ? new String(Files.readAllBytes(log), UTF_8).lines().toList()
                : List.of();
        return (unfinished.isEmpty() ? "the merge" : shards(unfinished) + " of " + manifest.shards())
                + " did not finish."
                + (lines.isEmpty()
                        ? ""
                        : " The end of " + log + ":\n"
                                + String.join("\n", lines.subList(Math.max(0, lines.size() - 8), lines.size())))
                + "\nGive the same command again to submit what is left.";
    }

    private static String status(List<QueuedTask> tasks) {
        Map<String, Long> shards = tasks.stream()
                .filter(task -> task.index() > 0)
                .collect(Collectors.groupingBy(QueuedTask::status, TreeMap::new, Collectors.counting()));
        return shards.isEmpty()
                ? "Merge: " + tasks.get(0).status()
                : shards.entrySet().stream()
                        .map(state -> state.getValue() + " " + state.getKey())
                        .collect(Collectors.joining(", ", "Shards: ", ""));
    }

    private static void sleep(long milliseconds) {
        try {
            Thread.sleep(milliseconds);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }
}
