import { Form } from './form.ts';

/** A form that is positive at the point in question or, if it is not strict, at least 0. */
export class Guard {
  private known: Form | undefined;

  /** The form is `value` minus `less`. A proof needs few of its guards, so each is worked out when it is first used. */
  constructor(
    private readonly value: Form | (() => Form),
    readonly isStrict: boolean,
    private readonly less = Form.ZERO,
  ) {}

  get form(): Form {
    this.known ??= (this.value instanceof Form ? this.value : this.value()).minus(this.less);
    return this.known;
  }
}

export function weak(form: Form | (() => Form)): Guard {
  return new Guard(form, false);
}

export function strict(form: Form | (() => Form)): Guard {
  return new Guard(form, true);
}
