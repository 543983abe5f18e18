import { Component, Suspense, type ReactNode } from 'react';

interface Props {
  /** What is inside, such as "inspector". */
  readonly name: string;
  readonly children: ReactNode;
}

/** Holds a part of the editor that may still be loading, and keeps a failure in it from blanking the page. */
export class Boundary extends Component<Props, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    const { error } = this.state;
    if (!error) return <Suspense>{this.props.children}</Suspense>;
    return (
      <div className="failure" role="alert">
        <p>
          The {this.props.name} failed: {error.message}
        </p>
        <p className="muted">Your model is unchanged. If trying again does not help, reload the page.</p>
        <button className="button outlined" onClick={() => this.setState({ error: undefined })}>
          Try again
        </button>
      </div>
    );
  }
}
