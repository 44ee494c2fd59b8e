import type { ReactElement } from 'react';
import type { Question } from '../../main/protocol/notices';
import { Button } from '../controls/Button';
import { CANCEL, CLOSE, Dialog } from '../controls/Dialog';
import { useText } from '../i18n';
import { perform } from '../workstation';

/** A question of the workstation. The focus starts on Cancel, so that a key meant for the guest consents to nothing. */
export function QuestionDialog({ question }: { question: Question }): ReactElement {
  const text = useText();
  const answer = (choice: number | null): void => void perform({ type: 'question.answer', id: question.id, choice });
  const single = question.choices.length === 1;
  const choices = question.choices.map((label, choice) => (
    <Button key={label.en} variant={single ? 'primary' : 'plain'} onClick={() => answer(choice)}>
      {text(label)}
    </Button>
  ));

  return (
    <Dialog
      title={text(question.title)}
      onClose={() => answer(null)}
      actions={
        <>
          <Button data-autofocus onClick={() => answer(null)}>
            {text(choices.length > 0 ? CANCEL : CLOSE)}
          </Button>
          {single && choices}
        </>
      }
    >
      <p>{text(question.text)}</p>
      {question.details.length > 0 && (
        <ul className="question-details">
          {question.details.map((detail) => (
            <li key={detail.en}>{text(detail)}</li>
          ))}
        </ul>
      )}
      {!single && <div className="question-choices">{choices}</div>}
    </Dialog>
  );
}
