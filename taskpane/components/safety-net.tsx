import { Component, type ReactNode } from "react";
import { messageOf } from "../../src/errors";
import { Message } from "./message";

/** Keeps a defect in one step from blanking the whole pane, and with it the way to a finished result. */
export class SafetyNet extends Component<{ readonly children: ReactNode }, { readonly failure: string | null }> {
  override state: { readonly failure: string | null } = { failure: null };

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.failure === null) return this.props.children;
    return (
      <Message isAlert intent="error" title="This step could not be shown">
        The fault is the add-in's, and your workbook is untouched: {this.state.failure}
      </Message>
    );
  }
}
