#pragma once

#include <QString>
#include <QStringList>
#include <QTemporaryDir>
#include <map>
#include <memory>
#include <utility>
#include <vector>

namespace pyrodesic {

/// New files, kept in hidden folders beside their destinations until all are complete. Unless `keep` is
/// called, the destinations end up as they were found.
class StagedFiles {
public:
    StagedFiles() = default;
    ~StagedFiles();
    StagedFiles(const StagedFiles&) = delete;
    StagedFiles& operator=(const StagedFiles&) = delete;

    /// Where to write the file that will become `path`. Whatever else is written beside it moves with it.
    /// Throws an InputError if the destination cannot be written.
    QString stage(const QString& path);

    /// Has a file removed along with the moves, if it exists: a sidecar that would be out of date.
    void retire(const QString& path);

    /// Moves everything into place, and what it replaces aside.
    void move();
    void keep() { moves_.clear(); }

private:
    QTemporaryDir& folderFor(const QString& path);
    void setAside(const QString& path);
    void rename(const QString& from, const QString& to, const QString& shownPath);

    std::map<QString, std::unique_ptr<QTemporaryDir>> folders_;
    QStringList retired_;
    std::vector<std::pair<QString, QString>> moves_;
};

/// The absolute path with its links followed, so that two names of one file compare equal.
QString fileIdentity(const QString& path);

}  // namespace pyrodesic
