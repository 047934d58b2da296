// The cluster's storage is chosen here, for the servers and the tests alike.
import { createFileStorage } from "inkpost/store";

/** Makes an empty storage in a test's folder, and gives the environment variables that lead to it. */
export const prepareStorage = async (folder) => ({ SAVES: folder });

export const openStorage = (env) => createFileStorage(env.SAVES);
