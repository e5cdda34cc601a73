/** Within Node-RED's 15 s for closing a node. */
const ANSWER_SECONDS = 10;

/** Asks what may never call back, such as a context store. */
export async function timely<Answer>(
  ask: (callback: (error: unknown, answer: Answer) => void) => void,
): Promise<Answer> {
  let timer: NodeJS.Timeout | undefined;
  try {
    return await new Promise<Answer>((resolve, reject) => {
      timer = setTimeout(() => reject(new Error(`No answer came within ${ANSWER_SECONDS} s.`)), ANSWER_SECONDS * 1000);
      ask((error, answer) => (error ? reject(error) : resolve(answer)));
    });
  } finally {
    clearTimeout(timer);
  }
}
