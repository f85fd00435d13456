#include "provider/outputs/staged_files.h"

#include <QDir>
#include <QFileInfo>

#include "provider/outputs/writing.h"

namespace pyrodesic {

StagedFiles::~StagedFiles() {
    for (auto done = moves_.rbegin(); done != moves_.rend(); ++done) QDir().rename(done->second, done->first);
}

QTemporaryDir& StagedFiles::folderFor(const QString& path) {
    const QDir folder = QFileInfo(path).absoluteDir();
    if (const auto found = folders_.find(folder.path()); found != folders_.end()) return *found->second;
    if (!folder.exists()) refuseToWrite(path, "its folder does not exist. Create it, or choose another.");
    auto made = std::make_unique<QTemporaryDir>(folder.filePath(".pyrodesic-XXXXXX"));
    if (!made->isValid() || !QDir(made->path()).mkdir("new") || !QDir(made->path()).mkdir("old")) {
        refuseToWrite(path, "its folder is read-only or full. Choose another folder.");
    }
    return *(folders_[folder.path()] = std::move(made));
}

QString StagedFiles::stage(const QString& path) {
    const QFileInfo file(path);
    if (file.exists() && !file.isFile()) refuseToWrite(path, "it is not a file. Give the name of a file.");
    if (file.exists() && !file.isWritable()) refuseToWrite(path, "it is read-only. Choose another file.");
    return folderFor(path).filePath("new/" + file.fileName());
}

void StagedFiles::retire(const QString& path) { retired_.append(path); }

void StagedFiles::rename(const QString& from, const QString& to, const QString& shownPath) {
    if (!QDir().rename(from, to)) {
        refuseToWrite(shownPath, "it cannot be replaced. Close it in QGIS and in any other program.");
    }
    moves_.emplace_back(from, to);
}

void StagedFiles::setAside(const QString& path) {
    const QFileInfo file(path);
    if (file.isFile()) rename(path, folderFor(path).filePath("old/" + file.fileName()), path);
}

void StagedFiles::move() {
    for (const QString& path : qAsConst(retired_)) setAside(path);
    for (const auto& [destination, folder] : folders_) {
        for (const QFileInfo& file :
             QDir(folder->filePath("new")).entryInfoList(QDir::Files | QDir::Hidden)) {
            const QString path = QDir(destination).filePath(file.fileName());
            setAside(path);
            rename(file.filePath(), path, path);
        }
    }
}

QString fileIdentity(const QString& path) {
    const QFileInfo file(path);
    if (file.exists()) return file.canonicalFilePath();
    const QString folder = file.absoluteDir().canonicalPath();
    return folder.isEmpty() ? file.absoluteFilePath() : QDir(folder).filePath(file.fileName());
}

}  // namespace pyrodesic
