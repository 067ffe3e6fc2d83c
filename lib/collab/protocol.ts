export const SOCKET_PATH = "/api/live";

/** What the server tells a design's open sockets when its approvals or releases have changed. */
export const REVISION_MESSAGE = "revision";

/** The reason given to someone who may not open a design. After any other failure the client tries again. */
export const ACCESS_DENIED = "access-denied";
