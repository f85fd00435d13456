#pragma once

#include <qgsprocessingalgorithm.h>
#include <qgsprocessingcontext.h>

#include <QTimer>
#include <functional>
#include <memory>
#include <optional>

namespace pyrodesic {

/// A run that has ended and was not cancelled.
struct RunOutcome {
    QVariantMap parameters;
    /// It holds the output layers.
    QgsProcessingContext context;
    QVariantMap results;
    QStringList warnings;
    /// Empty if the run succeeded.
    QString error;
};

/// Runs an algorithm off the main thread, again and again, one run at a time. Of the requests that come in
/// meanwhile only the last is kept.
class BackgroundRuns {
public:
    /// `done` is called on the main thread.
    BackgroundRuns(QString algorithmId, std::function<void(RunOutcome&)> done);
    /// Cancels the run under way, and waits for it.
    ~BackgroundRuns();
    BackgroundRuns(const BackgroundRuns&) = delete;
    BackgroundRuns& operator=(const BackgroundRuns&) = delete;

    /// A run under way is cancelled unless it ends in a moment, so that a quick fire follows a slider.
    void request(const QVariantMap& parameters);
    void cancel();

private:
    struct Run;

    void startNext();
    void finish();

    QString algorithmId_;
    std::function<void(RunOutcome&)> done_;
    std::optional<QVariantMap> waiting_;
    std::unique_ptr<Run> run_;
    QTimer grace_;
};

}  // namespace pyrodesic
