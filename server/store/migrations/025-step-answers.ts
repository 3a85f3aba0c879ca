export const stepAnswers = ``
