package dev.plateau.controller.jobs;

/** What a finished job leaves. */
public enum JobFile {
    RESULT("result.json", "application/json"),
    PLAN("plan.csv", "text/csv; charset=utf-8"),
    REPORT("report.html", "text/html; charset=utf-8");

    private final String fileName;
    private final String mediaType;

    JobFile(String fileName, String mediaType) {
        this.fileName = fileName;
        this.mediaType = mediaType;
    }

    public String fileName() {
        return fileName;
    }

    public String mediaType() {
        return mediaType;
    }
}
