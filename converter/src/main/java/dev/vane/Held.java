package dev.vane;

import dev.vane.engine.error.Report;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.questions.Answer;
import dev.vane.engine.questions.Question;
import dev.vane.engine.questions.StoredAnswer;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Stopwatch;
import dev.vane.engine.store.AnswerFile;
import dev.vane.engine.verify.Verifier;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;

/** An answer in the hands of the API's user, with what all kinds of answer can do. */
final class Held<A extends Answer> {
    final Graph graph;
    final A answer;
    final Map<String, Object> report;
    final Lifetime lifetime;

    private Held(Graph graph, A answer, Report report, Runnable release) {
        this.graph = graph;
        this.answer = answer;
        this.report = InJava.report(report);
        lifetime = graph.lifetime.dependent("the answer or its graph", release);
    }

    static <A extends Answer> Held<A> solve(Graph graph, Question<A> question, Options options) {
        Stopwatch watch = options.stopwatch();
        return inArena(graph, options, (job, arena) -> {
            question.ignoringWeights(options.values.ignoresWeights).prepare(watch, job);
            Question.Solved<A> solved =
                    question.ask(new Question.Asking(graph.file, false, watch, job, arena), answer -> {});
            question.finish();
            return new Held<>(graph, solved.answer(), watch.close(graph.addReading(solved.report())), arena::close);
        });
    }

    /** For an answer that is read into memory. */
    static <A extends Answer> Held<A> read(Graph graph, BiFunction<Job, Arena, A> reader, Options options) {
        return inArena(graph, options, (job, arena) -> {
            A answer = reader.apply(job, arena);
            graph.file.requireUnchanged();
            return new Held<>(graph, answer, answer.describe(Question.sizeOf(graph.file)), arena::close);
        });
    }

    /** The answer keeps the arena, which is freed if there is no answer. */
    private static <A extends Answer> Held<A> inArena(
            Graph graph, Options options, BiFunction<Job, Arena, Held<A>> work) {
        return Call.run(options, graph.lifetime, job -> {
            Arena arena = job.newArena();
            try {
                return work.apply(job, arena);
            } catch (RuntimeException | Error failure) {
                arena.close();
                throw failure;
            }
        });
    }

    /** For an answer that keeps its file open. */
    static <A extends StoredAnswer> Held<A> load(Graph graph, Function<Job, A> loader, Options options) {
        return Call.run(options, graph.lifetime, job -> {
            A answer = loader.apply(job);
            try {
                return new Held<>(graph, answer, answer.describe(Question.sizeOf(graph.file)), answer::close);
            } catch (RuntimeException | Error failure) {
                answer.close();
                throw failure;
            }
        });
    }

    void perform(Options options, Consumer<Job> work) {
        Call.perform(options, lifetime, work);
    }

    void verify(Options options) {
        perform(options, job -> {
            answer.verify(graph.file, Verifier.Method.FINGERPRINT, job);
            graph.file.requireUnchanged();
            Optional.ofNullable(answer.file()).ifPresent(AnswerFile::requireUnchanged);
        });
    }

    /** The answer, for what lies on the heap. */
    A open() {
        lifetime.requireOpen();
        return answer;
    }
}
